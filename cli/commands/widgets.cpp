// SPDX-License-Identifier: MIT
// marquee and big.
#include "commands/session.hpp"
#include "commands/text.hpp"
#include "input/waiting.hpp"
#include "os/strings.hpp"

#include <climits>
#include <lcdctl/widgets.hpp>

namespace lcdctl::cli {
namespace {

using namespace std::chrono_literals;

/// A marquee in time.
class Scroller {
public:
    Scroller(const Arguments& arguments, Session& session)
        : session_(session), field_(field_of(arguments, session.display().info())),
          interval_(arguments.integer("interval", 0, 60'000, session.unseen() ? 0 : 350)),
          pause_(arguments.has("pause")
                     ? std::chrono::milliseconds(arguments.integer("pause", 0, 3'600'000, 0))
                     : 3 * interval_),
          rounds_(arguments.integer("count", 1, INT_MAX, session.unseen() ? 1 : INT_MAX)) {}

    void start(const std::string& text) {
        if (widget_ && text == text_)
            return;
        text_ = text;
        widget_.emplace(session_.display(), field_.at, field_.width, text);
        steps_left_ = widget_->period() > 1 ? rounds_ * widget_->period() : 0;
        draw();
    }

    /// Takes a step if one is due, and gives the time of the next.
    Moment tick() {
        if (widget_ && Clock::now() >= due_) {
            widget_->advance();
            --steps_left_;
            draw();
        }
        return due_;
    }

private:
    void draw() {
        const bool at_start = steps_left_ % widget_.value().period() == 0;
        widget_->draw(session_.display());
        session_.refresh();
        due_ = steps_left_ == 0
                   ? never
                   : Clock::now() + (at_start ? std::max(pause_, interval_) : interval_);
    }

    Session& session_;
    Field field_;
    std::chrono::milliseconds interval_, pause_;
    long long rounds_;
    long long steps_left_ = 0;
    std::string text_;
    std::optional<Marquee> widget_;
    Moment due_ = never;
};

int marquee(const Arguments& arguments, Session& session) {
    Scroller scroller(arguments, session);
    bool good = true;
    if (arguments.operands().empty()) {
        std::optional<std::string> last;
        const auto take = [&](const Line& line) {
            require_utf8(line, "standard input");
            if (!line.text.empty())
                last = plain_text(line.text);
        };
        good = follow(
            "-", arguments.text("encoding"),
            {take, [&] { scroller.start(last.value_or("")); }, [&] { return scroller.tick(); }});
    } else {
        scroller.start(one_line(join(arguments.operands(), " "), arguments));
    }
    for (auto due = scroller.tick(); due != never && pause_for(time_until(due));)
        due = scroller.tick();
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
    Frame frame;
    if (std::ssize(rows) == display.rows())
        frame.clear();
    int row = 0;
    for (const auto& part : rows)
        frame.row(row++, part, arguments.align(Align::centre));
    display.draw(frame);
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
