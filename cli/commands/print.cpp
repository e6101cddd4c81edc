// SPDX-License-Identifier: MIT
#include "commands/session.hpp"
#include "commands/text.hpp"
#include "input/waiting.hpp"
#include "os/strings.hpp"

#include <algorithm>
#include <array>
#include <lcdctl/widgets.hpp>
#include <utility>

namespace lcdctl::cli {
namespace {

using Rows = std::vector<std::string>;

/// Turns \0 to \7 into glyphs and \xHH into ROM codes. Any other backslash stands for itself.
std::string with_escapes(std::string_view text) {
    constexpr char32_t rom_characters = 0xe000;
    std::string out;
    while (!text.empty()) {
        const auto slot = text.size() > 1 ? to_number(text.substr(1, 1), 8) : std::nullopt;
        const auto code = text.size() > 3 ? to_number(text.substr(2, 2), 16) : std::nullopt;
        std::size_t length = 2;
        if (text[0] == '\\' && slot) {
            out += glyph(static_cast<int>(*slot));
        } else if (text.starts_with("\\x") && code) {
            out += to_utf8(rom_characters + static_cast<char32_t>(*code));
            length = 4;
        } else {
            out += text[0];
            length = text.starts_with("\\\\") ? 2 : 1;
        }
        text.remove_prefix(length);
    }
    return out;
}

/// Puts rows of text where the options say.
class Printer {
public:
    Printer(const Arguments& arguments, Session& session)
        : display_(session.area()), field_(field_of(arguments, display_.info())),
          align_(arguments.align(Align::left)), escapes_(arguments.has("escapes")),
          wraps_(arguments.has("wrap")), ellipsis_(arguments.has("ellipsis")),
          whole_(!arguments.has("rows")) {
        if (arguments.has("append"))
            mode_ = Mode::append;
        else if (arguments.has("row") || arguments.has("width"))
            mode_ = Mode::field;
        else if (arguments.has("at"))
            mode_ = Mode::at;
    }

    [[nodiscard]] bool appends() const { return mode_ == Mode::append; }
    [[nodiscard]] bool fills_a_field() const { return mode_ == Mode::field; }

    /// How many of a stream's latest lines decide what is seen.
    [[nodiscard]] std::size_t lines_kept() const {
        // The first line that is appended may join a row, so one more must push that out.
        return appends() ? display_.rows() + 1 : mode_ == Mode::screen ? display_.rows() : 1;
    }

    /// With `latest`, older lines make way for the last if they wrap.
    void show(Rows lines, bool latest = false) {
        if (!appends() && !wraps_ && lines.size() > room())
            throw UsageError("the text has " + std::to_string(lines.size()) +
                             " rows, and there is room for " + std::to_string(room()) +
                             "; put the words of each row between quotes");
        if (escapes_)
            std::transform(lines.begin(), lines.end(), lines.begin(), with_escapes);
        Rows rows = wraps_ ? wrapped(lines, latest) : lines;
        for (auto& row : rows)
            row = ellipsis_ ? ellipsis(display_, row, field_.width) : row;
        if (!appends())
            draw(rows);
        else if (!rows.empty())
            display_.print(join(rows, "\n") + '\n');
    }

    /// Leaves the cursor where `echo` would have, so that what is appended starts a new row.
    void finish() {
        if (mode_ != Mode::screen || rows_shown_ == 0 || !whole_)
            return;
        if (rows_shown_ < display_.rows())
            display_.move_to({rows_shown_, 0});
        else // Only a newline can leave a scroll pending. From past the row's end it erases
             // nothing.
            display_.write_terminal("\033[999;999H\033[Lr\n");
    }

private:
    enum class Mode { screen, field, at, append };

    [[nodiscard]] std::size_t room() const { return display_.rows() - field_.at.row; }

    [[nodiscard]] Rows wrapped(const Rows& lines, bool latest) const {
        Rows rows;
        std::size_t last_line = 0;
        for (const auto& line : lines) {
            last_line = rows.size();
            std::ranges::move(lcdctl::wrap(display_, line, field_.width), std::back_inserter(rows));
        }
        if (appends() || rows.size() <= room())
            return rows;
        if (latest)
            rows.erase(rows.begin(),
                       rows.begin() + static_cast<int>(std::min(last_line, rows.size() - room())));
        if (ellipsis_ && rows.size() > room())
            rows[room() - 1] += " " + std::string(field_.width, ' ') + rows[room()];
        rows.resize(room());
        return rows;
    }

    void draw(const Rows& rows) {
        Frame frame;
        if (mode_ == Mode::screen)
            frame.clear();
        int row = field_.at.row;
        for (const auto& text : rows) {
            int width = field_.width;
            if (mode_ == Mode::at) {
                // A pipe's next line must cover all of the one before.
                auto& widest = widest_.at(row);
                width = widest = std::clamp(display_.measure(text), widest, width);
            }
            if (width > 0)
                frame.field({row, field_.at.column}, width, text, align_);
            ++row;
        }
        // So must the rows that it wrapped onto.
        for (; mode_ != Mode::screen && row < field_.at.row + rows_shown_; ++row)
            frame.field({row, field_.at.column}, mode_ == Mode::at ? widest_.at(row) : field_.width,
                        "");
        display_.draw(frame);
        rows_shown_ = static_cast<int>(rows.size());
    }

    Display& display_;
    Field field_;
    Mode mode_ = Mode::screen;
    Align align_;
    bool escapes_, wraps_, ellipsis_, whole_;
    std::array<int, 4> widest_{};
    int rows_shown_ = 0;
};

bool print_stream(const Arguments& arguments, Session& session, Printer& printer) {
    const auto path = arguments.text("file", "-");
    const auto source = source_name(path);
    const bool keep_blank = arguments.has("keep-blank");
    const auto kept = printer.lines_kept();
    Rows latest;

    const auto take = [&](const Line& line) {
        require_utf8(line, source);
        if (line.text.empty() && !keep_blank)
            return;
        if (latest.size() < kept)
            latest.emplace_back();
        else
            std::rotate(latest.begin(), latest.begin() + 1, latest.end());
        latest.back() = line.text;
    };
    const auto show = [&] {
        Rows rows;
        for (const auto& line : latest)
            rows.emplace_back(trim_end(plain_text(line)));
        if (printer.appends())
            latest.clear();
        else if (rows.empty() && printer.fills_a_field())
            rows.emplace_back();
        printer.show(rows, true);
        session.refresh();
    };
    return follow(path, arguments.text("encoding"), {take, show});
}

/// As `>` does, the first thing that shows replaces the screen, unless that is to be added to.
int print_as_terminal(const Arguments& arguments, Session& session) {
    for (const char* option :
         {"row", "at", "width", "align", "wrap", "ellipsis", "escapes", "encoding"})
        arguments.expect_one_of({"terminal", option});
    Display& display = session.area();
    std::string before = arguments.has("append") ? "" : "\f";
    const auto take = [&](std::string_view bytes) {
        display.write_terminal(std::exchange(before, {}).append(bytes));
    };
    if (arguments.operands().empty())
        follow_bytes(arguments.text("file", "-"), {take, [&] { session.refresh(); }});
    else
        take(join(arguments.operands(), "\n") + '\n');
    return exit_success;
}

int print(const Arguments& arguments, Session& session) {
    arguments.expect_one_of({"row", "at", "append"});
    arguments.expect_one_of({"row", "at", "rows"});
    arguments.expect_one_of({"width", "append"});
    arguments.expect_one_of({"width", "rows"});
    arguments.expect_one_of({"align", "append"});
    if (!arguments.has("width"))
        arguments.expect_one_of({"align", "at"});
    if (arguments.has("file") && !arguments.operands().empty())
        throw UsageError("both text and --file are given; leave one out");
    if (arguments.has("terminal"))
        return print_as_terminal(arguments, session);

    const bool one_row_each = arguments.has("row") || arguments.has("width");
    Rows rows;
    for (const auto& operand : arguments.operands()) {
        const auto lines = argument_lines(operand, arguments);
        if (one_row_each)
            rows.push_back(join(lines, " "));
        else
            rows.insert(rows.end(), lines.begin(), lines.end());
    }
    Printer printer(arguments, session);
    bool good = true;
    if (rows.empty())
        good = print_stream(arguments, session, printer);
    else
        printer.show(rows);
    printer.finish();
    return good ? exit_success : exit_failure;
}

} // namespace

Command print_command() {
    return {
        .name = "print",
        .operands = "[TEXT...]",
        .summary = "Show text, an argument to a row",
        .description =
            "Replaces the screen with the text, an argument to a row, cut at the row's end. With "
            "no text it reads a file or standard input, follows a pipe as lines come, and shows "
            "the last lines; with --row or --at, the last line. Escape sequences are dropped.",
        .options =
            {
                align_option(),
                {"row", "N", "Replace only this row, counted from 0", 'r'},
                {"at", "ROW,COLUMN", "Start at this cell, and leave the others alone"},
                width_option(),
                rows_option(),
                {"wrap", "", "Break long lines at words, onto the next rows"},
                {"ellipsis", "", "Mark where text has been cut"},
                {"terminal", "",
                 "Obey CR, backspace, form feed and escape sequences, as the node does"},
                {"append", "", "Add lines at the cursor as >> does, wrapping and scrolling"},
                {"file", "FILE", "Read this file; - is standard input", 'f'},
                encoding_option(),
                {"keep-blank", "", "Give each blank line of a file a row, and do not skip it"},
                {"escapes", "",
                 R"(Take \0 to \7 as your glyphs, \xHH as a ROM code and \\ as a backslash)", 'e'},
            },
        .examples = {"lcdctl print 'Hello, world' '21.5 °C'",
                     "lcdctl print --row 1 --align right \"$(date +%T)\"",
                     "seq 100 | lcdctl print"},
        .run = print,
    };
}

} // namespace lcdctl::cli
