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

int menu(const Arguments& arguments, Session& session) {
    arguments.expect_operands(1, SIZE_MAX);
    const auto patience = arguments.seconds("timeout", 0);
    std::optional<std::string> chosen;
    Menu items(one_line(arguments.text("title"), arguments));
    items.set_back_label("");
    for (const auto& item : arguments.operands())
        items.action(one_line(item, arguments), [&] { chosen = item; });

    Keypad& keypad = session.keypad(arguments.text("keypad"));
    Display& layer =
        session.hold_layer(session.display().layer(session.layer_options(menu_priority, true)));
    Runner& runner = session.runner();
    runner.show(layer, [&](Grid& grid) { items.draw(grid); });
    runner.on_key(layer, [&](const KeyEvent& event) {
        if (!items.press(event) || chosen)
            runner.stop();
    });
    runner.forward(&keypad, explain_unmapped);
    runner.on_quiet(arguments.has("timeout") ? patience : forever, [&] { runner.stop(); });
    run_interruptibly(runner);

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
                {"timeout", "SECONDS",
                 "Give up after this long with no key, not counting time behind an alert", 't'},
                {"keypad", "KEYPAD", "The keys, as for 'lcdctl keys'", 'k'},
                rows_option(),
                encoding_option(),
            },
        .examples = {"lcdctl menu --keypad sim:down,select --title Power Reboot Halt"},
        .run = menu,
    };
}

} // namespace lcdctl::cli
