// SPDX-License-Identifier: MIT
#include "pages/page_text.hpp"

#include "input/lines.hpp"
#include "os/files.hpp"
#include "os/strings.hpp"
#include "pages/posts.hpp"

#include <lcdctl/fit.hpp>
#include <lcdctl/utf8.hpp>

namespace lcdctl::cli {
namespace {

constexpr std::chrono::minutes fresh_time(10);

struct PageRows {
    std::vector<std::string> rows;
    int first_line = 0;
    int line_not_text = 0;
};

PageRows rows_of(std::string_view bytes) {
    PageRows page;
    for_each_line(bytes, [&](const Line& line) {
        if (page.line_not_text == 0 && !is_utf8(line.text))
            page.line_not_text = static_cast<int>(line.number);
        const auto text = plain_text(with_question_marks(first_bytes(line.text, longest_row)));
        if (page.rows.empty())
            page.first_line = static_cast<int>(line.number);
        if (page.rows.size() < most_page_rows && (!page.rows.empty() || !text.empty()))
            page.rows.push_back(text);
    });
    while (!page.rows.empty() && page.rows.back().empty())
        page.rows.pop_back();
    return page;
}

std::pair<Clock::duration, char> unit_of_age(Clock::duration age) {
    using namespace std::chrono_literals;
    if (age < 1h)
        return {1min, 'm'};
    return age < 48h ? std::pair{1h, 'h'} : std::pair{24h, 'd'};
}

} // namespace

std::string FileMistake::text() const {
    return path + (line > 0 ? ", line " + std::to_string(line) : "") + ": " + message;
}

Template FileMistake::page() const {
    return plain_page({printable(base_name(path)),
                       (line > 0 ? "line " + std::to_string(line) + ": " : "") +
                           printable(first_bytes(message.substr(0, message.find("; ")), 100))});
}

Template parse_template(std::string_view text, const std::string& path, int first_line) try {
    return Template(text, first_line);
} catch (const Error& error) {
    // The library says "line 3: cause; cure".
    const std::string_view message = error.what();
    const auto colon = message.find(": ");
    if (!message.starts_with("line ") || colon == message.npos)
        throw FileMistake{path, first_line, std::string(message)};
    const auto line = to_number(trim(message.substr(4, colon - 4)), 10).value_or(0);
    throw FileMistake{path, static_cast<int>(line), std::string(message.substr(colon + 2))};
}

std::optional<Template> parse_page_file(std::string_view bytes, const std::string& path) {
    const PageRows page = rows_of(bytes);
    if (page.line_not_text != 0)
        throw FileMistake{path, page.line_not_text, "not UTF-8; save the file in that encoding"};
    if (page.rows.empty())
        return std::nullopt;
    return parse_template(join(page.rows, "\n"), path, page.first_line);
}

std::vector<std::string> plain_rows(std::string_view bytes) {
    return rows_of(bytes).rows;
}

Template plain_page(const std::vector<std::string>& rows) {
    std::string doubled;
    for (const char c : join(rows, "\n"))
        doubled.append(c == '{' || c == '}' ? 2 : 1, c);
    return Template(doubled);
}

std::vector<std::string> with_age(std::vector<std::string> rows, Clock::duration age,
                                  const Grid& grid) {
    if (age <= fresh_time)
        return rows;
    const auto [unit, letter] = unit_of_age(age);
    const std::string note = std::to_string(age / unit) + letter + " ago";
    const auto spare = [&](const std::string& row) {
        return grid.columns() - measure(grid.rom(), row) - std::ssize(note);
    };
    // A row of its own costs nothing while the last screen has one free.
    if (rows.size() % grid.rows() == 0) {
        for (auto row = rows.rbegin(); row != rows.rend(); ++row) {
            if (spare(*row) > 0) {
                row->append(spare(*row), ' ').append(note);
                return rows;
            }
        }
    }
    rows.push_back(std::string(std::max<std::ptrdiff_t>(spare(""), 0), ' ') + note);
    return rows;
}

Clock::duration next_age(Clock::duration age) {
    if (age <= fresh_time)
        return fresh_time + std::chrono::milliseconds(1);
    const Clock::duration unit = unit_of_age(age).first;
    return age - age % unit + unit;
}

Template built_in_page(int rows, int columns) {
    if (rows >= 4 && columns >= 40)
        return Template("{host|-24}{ip|16}\n"
                        "CPU {cpu|bar:10}{cpu|5}  Load {load|-5}{temp|9}\n"
                        "Mem {memory|bar:10}{memory|5}  Up {uptime|-9}{time|7}\n"
                        "Disk{disk|bar:10}{disk|5}  ↓{rx|-8} ↑{tx|-8}");
    if (rows >= 4 && columns >= 20)
        return Template("{host|-14}{temp|6}\n{ip|-15}{load|5}\n"
                        "Mem  {memory|bar:10}{memory|5}\nDisk {disk|bar:10}{disk|5}");
    return Template(columns >= 36 ? "{host|-20}{ip|16}\nLoad {load} {temp} Disk {disk} Mem {memory}"
                    : columns >= 16
                        ? "{host}\n{ip}\nLoad {load|-5}{temp|6}\nDisk{disk|4} Mem{memory|4}"
                        : "{host}\n{ip}\nLd {load}\nT {temp}\nDsk{disk|4}\nMem{memory|4}");
}

} // namespace lcdctl::cli
