// SPDX-License-Identifier: MIT
// show, keys and demo: the commands for watching a panel and its buttons.
#include "commands/session.hpp"
#include "input/waiting.hpp"
#include "program/output.hpp"

#include <algorithm>
#include <climits>
#include <lcdctl/keypad.hpp>
#include <lcdctl/tour.hpp>

namespace lcdctl::cli {
namespace {

using namespace std::chrono_literals;

void watch(Session& session, const Display& display) {
    // The datasheet's blink at 250 kHz. It also bounds the wait for Ctrl-C.
    constexpr auto blink_time = 410ms;
    constexpr auto frame_time = 40ms;
    bool blink_lit = true;
    for (bool going = !interrupted(); going; going = pause_for(frame_time)) {
        const auto now = display.snapshot();
        session.draw(now, blink_lit);
        if (!display.wait_for_change(now, blink_time - frame_time) && session.draws_in_place())
            blink_lit = !blink_lit;
    }
}

int show(const Arguments& arguments, Session& session) {
    arguments.expect_operands(0, 0);
    const auto& display = session.display(Access::read_only);
    if (arguments.has("watch"))
        watch(session, display);
    else
        session.draw(display.snapshot());
    return exit_success;
}

std::string key_name(const KeyEvent& event) {
    return event.key == Key::other ? "key-" + std::to_string(event.code) : name(event.key);
}

int keys(const Arguments& arguments, Session& session) try {
    arguments.expect_operands(0, 1);
    int left = arguments.integer("count", 1, INT_MAX, INT_MAX);
    const auto patience = arguments.seconds("timeout", 0, 0);
    Keypad keypad = session.keypad(arguments.operands().empty() ? "" : arguments.operands()[0]);

    auto deadline = Clock::now() + patience;
    while (left > 0 && !interrupted()) {
        if (const auto event = keypad.read(0ms)) {
            if (arguments.has("all"))
                output(key_name(*event) + ' ' + name(event->action) + '\n');
            else if (event->action != KeyAction::release)
                output(key_name(*event) + '\n');
            else
                continue;
            left -= arguments.has("count") ? 1 : 0;
            deadline = Clock::now() + patience;
        } else if (!arguments.has("timeout")) {
            wait_until_readable(keypad.descriptor(), -1ms);
        } else if (const auto now = Clock::now(); now < deadline) {
            wait_until_readable(keypad.descriptor(),
                                std::chrono::ceil<std::chrono::milliseconds>(deadline - now));
        } else if (arguments.has("count")) {
            throw Failure("no key was pressed in time; press one, or give a longer --timeout");
        } else {
            break;
        }
    }
    return exit_success;
} catch (const Error& error) {
    if (error.code().value() != ENODATA || arguments.has("count"))
        throw;
    return exit_success;
}

int demo(const Arguments& arguments, Session& session) {
    arguments.expect_operands(0, 0);
    const bool drawn = session.simulated() && session.draws_in_place();
    const bool fast = arguments.has("fast") || (session.simulated() && !drawn);
    std::string last_step;
    tour(session.display(), [&](std::string_view step, std::chrono::milliseconds pause) {
        if (!drawn && step != last_step && arguments.text("png") != "-")
            output(printable(step) + '\n');
        last_step = step;
        session.refresh();
        return pause_for(fast ? 0ms : pause);
    });
    return exit_success;
}

} // namespace

Command show_command() {
    return {
        .name = "show",
        .operands = "",
        .summary = "Draw the panel in the terminal or as a PNG",
        .description = "Draws the panel dot for dot, as programs have left it: text, glyphs, "
                       "shift, cursor and backlight. It needs only read access.",
        .options = {{"watch", "", "Draw it again at each change, until interrupted", 'w'}},
        .examples = {"lcdctl show", "lcdctl show --png panel.png"},
        .run = show,
    };
}

Command keys_command() {
    return {
        .name = "keys",
        .operands = "[KEYPAD]",
        .summary = "Print key presses, one to a line",
        .description =
            "Prints up, down, left, right, select, back or key-CODE for each press and repeat, and "
            "keeps the keys from the console meanwhile. KEYPAD is an input device's name or path, or several with commas between. "
            "The default is $LCDCTL_KEYPAD, or else the first device with lcdctl in its name.",
        .options =
            {
                {"count", "N", "End after this many lines", 'n'},
                {"timeout", "SECONDS", "End after this long with no key; with --count, fail", 't'},
                {"all", "", "Print releases too, and add press, repeat or release to each line"},
            },
        .examples = {"lcdctl keys --count 2 sim:down,select"},
        .draws = false,
        .run = keys,
    };
}

Command demo_command() {
    return {
        .name = "demo",
        .operands = "",
        .summary = "Tour what the controller can do",
        .description = "Runs through text, cursor styles, shifts and entry modes, and names each "
                       "step. It replaces what is on the screen.",
        .options = {{"fast", "", "Do not pause between the steps"}},
        .examples = {"lcdctl demo"},
        .run = demo,
    };
}

} // namespace lcdctl::cli
