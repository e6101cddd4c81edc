// SPDX-License-Identifier: MIT
#include "commands/session.hpp"
#include "commands/text.hpp"
#include "input/follow.hpp"
#include "input/latest_lines.hpp"
#include "os/strings.hpp"

#include <algorithm>
#include <climits>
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

/// Shows lines where the options say.
class Printer {
public:
    Printer(const Arguments& arguments, Session& session)
        : session_(session), display_(session.area()), part_(field_of(arguments, display_.info())),
          appends_(arguments.has("append")), escapes_(arguments.has("escapes")),
          replaces_all_(!appends_ && !arguments.has("row") && !arguments.has("width") &&
                        !arguments.has("at")),
          paragraph_{.lines = {},
                     .align = arguments.align(Align::left),
                     .wraps = arguments.has("wrap"),
                     .marks_cut = arguments.has("ellipsis"),
                     .padded = !arguments.has("at") || arguments.has("width")} {
        part_.rows = display_.rows() - part_.corner.row;
    }

    [[nodiscard]] bool appends() const { return appends_; }

    /// How many of a stream's latest lines decide what is seen.
    [[nodiscard]] std::size_t lines_kept() const {
        // The first line that is appended may join a row, so one more must push that out.
        return appends_ ? display_.rows() + 1 : replaces_all_ ? display_.rows() : 1;
    }

    /// With `latest`, older lines make way for the last if they wrap.
    void show(Rows lines, bool latest = false) {
        if (!appends_ && !paragraph_.wraps && std::ssize(lines) > part_.rows)
            throw UsageError("the text has " + std::to_string(lines.size()) +
                             " rows, and there is room for " + std::to_string(part_.rows) +
                             "; put the words of each row between quotes");
        if (escapes_)
            std::transform(lines.begin(), lines.end(), lines.begin(), with_escapes);
        paragraph_.lines = std::move(lines);
        paragraph_.keeps_last = latest;
        const Rows shown = rows();
        session_.mention_cover({part_.corner,
                                replaces_all_ || appends_ ? 0 : std::max<int>(shown.size(), 1),
                                part_.columns});
        if (appends_ && !shown.empty()) {
            display_.print(join(shown, "\n") + '\n');
            session_.refresh();
        } else if (!appends_ && !std::exchange(showing_, true)) {
            session_.show(
                [this](Grid& grid) {
                    if (replaces_all_)
                        grid.clear();
                    paragraph_.draw(grid);
                },
                part_);
        }
        session_.runner().redraw();
    }

    /// Leaves the cursor where `echo` would have, so that what is appended starts a new row.
    void leave_cursor() {
        const int used = static_cast<int>(rows().size());
        if (!replaces_all_ || used == 0)
            return;
        // Only a newline can leave a scroll pending. From past the row's end it erases nothing.
        if (used < display_.rows())
            display_.move_to({used, 0});
        else
            display_.write_terminal("\033[999;999H\033[Lr\n");
    }

private:
    [[nodiscard]] Rows rows() const {
        return paragraph_.rows(display_.info().rom, part_.columns, appends_ ? INT_MAX : part_.rows);
    }

    Session& session_;
    Display& display_;
    Area part_;
    bool appends_, escapes_, replaces_all_;
    Paragraph paragraph_;
    bool showing_ = false;
};

bool print_stream(const Arguments& arguments, Session& session, Printer& printer) {
    LatestLines latest(printer.lines_kept(), arguments.has("keep-blank"));
    return follow_lines(
        session.runner(), arguments.text("file", "-"), arguments.text("encoding"),
        [&](const Line& line) { latest.add(line.text); },
        [&] { printer.show(printer.appends() ? latest.take_new() : latest.to_show(), true); });
}

/// As `>` does, the first thing that shows replaces the screen, unless that is to be added to.
int print_as_terminal(const Arguments& arguments, Session& session) {
    for (const char* option :
         {"row", "at", "width", "align", "wrap", "ellipsis", "escapes", "encoding"})
        arguments.expect_one_of({"terminal", option});
    Display& display = session.area();
    session.mention_cover();
    std::string before = arguments.has("append") ? "" : "\f";
    const auto take = [&](std::string_view bytes) {
        display.write_terminal(std::exchange(before, {}).append(bytes));
    };
    if (arguments.operands().empty())
        follow_bytes(session.runner(), arguments.text("file", "-"), take,
                     [&] { session.refresh(); });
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
    session.runner().update();
    if (!arguments.has("rows"))
        printer.leave_cursor();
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
                {"keep-blank", "", "Give a row to blank lines at the start and the end too"},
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
