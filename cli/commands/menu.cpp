// SPDX-License-Identifier: MIT
#include "commands/session.hpp"
#include "commands/text.hpp"
#include "input/follow.hpp"
#include "input/waiting.hpp"
#include "program/failure.hpp"
#include "program/output.hpp"

#include <algorithm>
#include <lcdctl/menu.hpp>
#include <lcdctl/utf8.hpp>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

constexpr int menu_priority = 4;
constexpr std::size_t most_piped_items = 10000;

/// The lines of standard input that are not blank.
std::vector<std::string> piped_items(const Arguments& arguments) {
    std::vector<std::string> items;
    LineReader reader(
        [&](const Line& line) {
            if (line.cut || line.number > most_piped_items)
                throw Failure("standard input is too long for a menu; give at most " +
                              std::to_string(most_piped_items) + " lines of " +
                              std::to_string(LineReader::longest_line) + " bytes");
            if (!line.text.empty())
                items.emplace_back(line.text);
        },
        arguments.text("encoding"));
    Runner reading;
    follow_bytes(
        reading, "-",
        [&](std::string_view bytes) { bytes.empty() ? reader.finish() : reader.feed(bytes); },
        [] {});
    if (!std::ranges::all_of(items, is_utf8))
        complain(std::string("standard input is ") + not_text_warning);
    return items;
}

int menu(const Arguments& arguments, Session& session) {
    const auto patience = arguments.seconds("timeout", 0);
    const bool piped = arguments.operands().empty() && isatty(STDIN_FILENO) == 0;
    const std::vector<std::string> all = piped ? piped_items(arguments) : arguments.operands();
    if (interrupted())
        return exit_failure;
    if (all.empty())
        throw UsageError("menu has no items; give them as arguments, or as lines of a pipe");

    std::optional<std::string> chosen;
    Menu items(one_line(arguments.text("title"), arguments));
    items.set_back_label("");
    for (const auto& item : all)
        items.action(piped ? plain_text(with_question_marks(item)) : one_line(item, arguments),
                     [&] { chosen = item; });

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
        .operands = "[ITEM...]",
        .summary = "Let the panel's keys choose an item",
        .description =
            "Shows the items above what other programs write, and prints the one that "
            "is chosen with Select or Right. Back, Left or the time-out ends it with "
            "status 1. The screen is then as it was. With no ITEM, each line of standard "
            "input is one, up to 10000.",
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
