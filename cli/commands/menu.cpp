// SPDX-License-Identifier: MIT
#include "commands/session.hpp"
#include "commands/text.hpp"
#include "input/waiting.hpp"
#include "program/output.hpp"

#include <lcdctl/menu.hpp>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

constexpr int menu_priority = 4;

/// The next event; none at the deadline, an interruption, or the end of a script.
std::optional<KeyEvent> next_key(Keypad& keypad, Moment deadline) try {
    for (bool ready = wait_until_readable(keypad.descriptor(), {}); !interrupted();
         ready = wait_until_readable(keypad.descriptor(), time_until(deadline))) {
        if (const auto event = keypad.read({}))
            return event;
        // A script's `timeout` is readable, and yet gives nothing.
        if (Clock::now() >= deadline || (ready && keypad.device().starts_with("sim:")))
            break;
    }
    return std::nullopt;
} catch (const Error& error) {
    if (error.code().value() != ENODATA)
        throw;
    return std::nullopt;
}

int menu(const Arguments& arguments, Session& session) {
    arguments.expect_operands(1, SIZE_MAX);
    const auto patience = arguments.seconds("timeout", 0);
    std::optional<std::string> chosen;
    Menu items(one_line(arguments.text("title"), arguments));
    items.set_back_label("");
    for (const auto& item : arguments.operands())
        items.action(one_line(item, arguments), [&] { chosen = item; });

    Keypad keypad = session.keypad(arguments.text("keypad"));
    Display& layer = session.layer(menu_priority, true);
    for (bool open = true; open && !chosen;) {
        items.draw(layer);
        session.refresh();
        const auto event =
            next_key(keypad, arguments.has("timeout") ? Clock::now() + patience : never);
        open = event && items.press(*event);
    }

    // Standard output is the answer, so the panel is drawn only if that was asked for.
    if (arguments.has("png") || arguments.has("style"))
        session.finish();
    session.close();
    if (chosen)
        output((isatty(STDOUT_FILENO) != 0 ? printable(*chosen) : *chosen) + '\n');
    return chosen ? exit_success : exit_failure;
}

} // namespace

Command menu_command() {
    return {
        .name = "menu",
        .operands = "ITEM...",
        .summary = "Let the panel's keys choose an item",
        .description = "Shows the items above what other programs write, and prints the one that "
                       "is chosen with Select or Right. Back, Left or the time-out ends it with "
                       "status 1. The screen is then as it was.",
        .options =
            {
                {"title", "TEXT", "Text for the top row"},
                {"timeout", "SECONDS", "Give up after this long with no key", 't'},
                {"keypad", "KEYPAD", "The keys, as for 'lcdctl keys'", 'k'},
                rows_option(),
                encoding_option(),
            },
        .examples = {"lcdctl menu --keypad sim:down,select --title Power Reboot Halt"},
        .run = menu,
    };
}

} // namespace lcdctl::cli
