// SPDX-License-Identifier: MIT
// marquee and big.
#include "commands/session.hpp"
#include "commands/text.hpp"
#include "input/follow.hpp"
#include "input/waiting.hpp"
#include "os/strings.hpp"

#include <climits>
#include <lcdctl/widgets.hpp>
#include <utility>

namespace lcdctl::cli {
namespace {

int marquee(const Arguments& arguments, Session& session) {
    using std::chrono::milliseconds;
    const Area field = field_of(arguments, session.display().info());
    const milliseconds step(arguments.integer("interval", 0, 60'000, 350));
    const milliseconds rest(
        arguments.integer("pause", 0, 3'600'000, 3 * static_cast<int>(step.count())));
    const int rounds = arguments.integer("count", 1, INT_MAX, session.unseen() ? 1 : INT_MAX);
    // Nobody would see the steps, and the last shows the start again.
    const bool skips = session.unseen() && !arguments.has("interval");

    Runner& runner = session.runner();
    std::optional<std::string> text;
    bool following = arguments.operands().empty();
    const auto view = [&](Grid& grid) {
        const auto put = [&](Grid& on) {
            on.set_scroll(Scroll{{}, Scroll::Motion::round, step, rest});
            on.put_row(0, text.value());
        };
        Grid at_start(1, grid.columns(), grid.rom());
        at_start.set_time({});
        put(at_start);
        const milliseconds round = at_start.all_seen();
        if (!skips && round.count() > 0 && grid.time() / round < rounds) {
            put(grid);
        } else {
            grid.put_row(0, at_start.row(0));
            if (!following)
                runner.stop();
        }
    };
    const auto start = [&](const std::string& next) {
        if (std::exchange(text, next) != next)
            session.show(view, field);
    };

    bool good = true;
    if (following) {
        // A blank line of a pipe says that there is no title. At the end of a file it says nothing.
        const bool blanks_count = is_stream("-");
        std::string last;
        const auto take = [&](const Line& line) {
            if (blanks_count || !line.text.empty())
                last = line.text;
        };
        good = follow_lines(runner, "-", arguments.text("encoding"), take,
                            [&] { start(plain_text(last)); });
        following = false;
        runner.redraw();
    } else {
        start(one_line(join(arguments.operands(), " "), arguments));
    }
    run_interruptibly(runner);
    return good ? exit_success : exit_failure;
}

int big(const Arguments& arguments, Session& session) {
    arguments.expect_operands(1, SIZE_MAX);
    const auto text = one_line(join(arguments.operands(), " "), arguments);
    const auto unit = std::min(text.find_first_not_of("0123456789 -:."), text.size());
    // "1,5" is not the number 1 in the unit ",5".
    if (unit < text.size() && (text.find_first_of("0123456789") > unit ||
                               text.find_first_of("0123456789", unit) == unit + 1))
        throw UsageError(quote(text) +
                         " has no big form; give digits, spaces and any of -:., and then a unit");
    auto& display = session.area();
    if (display.rows() < 2)
        throw Failure("big digits need two rows, and there is one on " + session.device() +
                      "; use print");

    std::vector<std::string> rows;
    try {
        rows =
            big_text(display, text, arguments.integer("height", 2, display.rows(), display.rows()));
    } catch (const Error& error) {
        if (error.code().value() == E2BIG)
            throw UsageError(error.what());
        throw;
    }
    const bool fills = std::ssize(rows) == display.rows();
    session.show(
        [&](Grid& grid) {
            if (fills)
                grid.clear();
            Paragraph{rows, arguments.align(Align::centre)}.draw(grid);
        },
        {{}, static_cast<int>(rows.size())});
    session.runner().update();
    return exit_success;
}

} // namespace

Command marquee_command() {
    return {
        .name = "marquee",
        .operands = "[TEXT...]",
        .summary = "Scroll long text through one row",
        .description = "Scrolls the text through one row until it is interrupted; the other rows "
                       "stay still. Text that fits is shown, and the command ends. With no text it "
                       "follows standard input, where each line replaces the last.",
        .options =
            {
                {"row", "N", "The row, counted from 0; the default is 0", 'r'},
                {"at", "ROW,COLUMN", "Start at this cell"},
                width_option(),
                {"interval", "MS", "The time for a step; the default is 350", 'i'},
                {"pause", "MS", "The rest at the start of each round; the default is three steps"},
                {"count", "N", "End after this many rounds", 'n'},
                encoding_option(),
            },
        .examples = {"lcdctl marquee --row 1 --count 1 'Rain at first, sunny spells later'"},
        .run = marquee,
    };
}

Command big_command() {
    return {
        .name = "big",
        .operands = "DIGITS...",
        .summary = "Show digits several rows high",
        .description = "Shows digits, spaces and -:. from the top row down, in the centre unless "
                       "--align says otherwise. What follows them is a unit, in ordinary letters. "
                       "A digit is three cells wide, or one if that would not fit.",
        .options =
            {
                {"height", "ROWS", "From 2 to 4; the default is all. The rows below stay"},
                rows_option(),
                align_option(),
            },
        .examples = {"lcdctl big \"$(date +%H:%M)\"", "lcdctl big 21.5°C"},
        .run = big,
    };
}

} // namespace lcdctl::cli
