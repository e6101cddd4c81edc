// SPDX-License-Identifier: MIT
#include "commands/session.hpp"
#include "commands/text.hpp"
#include "input/waiting.hpp"
#include "program/output.hpp"

#include <lcdctl/alert.hpp>

#include <algorithm>

namespace lcdctl::cli {
namespace {

/// A panel that is away is no failure here, since the driver keeps the alert for its return.
void wait_for_glass(Session& session) try { session.finish(); } catch (const Error& error) {
    if (error.code().value() != EIO)
        throw;
    complain(session.device() + " does not answer; the alert shows when it is back");
}

int cancel(const Arguments& arguments, Session& session) {
    arguments.expect_operands(0, arguments.has("name") ? 0 : 1);
    for (const char* option : {"for", "until-key", "wait", "pass-keys", "rows", "align"})
        arguments.expect_one_of({"cancel", option});
    const bool named = !arguments.operands().empty();
    const auto name = named ? arguments.operands()[0] : arguments.text("name");
    // An empty variable in a script must not cancel every alert.
    if (named && name.empty())
        throw UsageError("the name is empty; give one, or none to cancel every alert");
    cancel_alert(session.display(), name);
    return exit_success;
}

void hold(const Arguments& arguments, Session& session, const std::string& text,
          const AlertOptions& options) {
    HeldAlert held(session.area(), text, options);
    wait_for_glass(session);
    Runner& runner = session.runner();
    runner.on_readable(held.descriptor(), [&] {
        if (held.wait({}))
            runner.stop();
        else
            session.refresh();
    });
    if (!session.unseen() || arguments.has("for"))
        run_interruptibly(runner);
    runner.on_readable(held.descriptor(), {});
}

int post(const Arguments& arguments, Session& session) {
    arguments.expect_operands(1, SIZE_MAX);
    arguments.expect_one_of({"for", "until-key"});
    arguments.expect_one_of({"pass-keys", "until-key"});
    std::vector<std::string> lines;
    for (const auto& operand : arguments.operands())
        std::ranges::move(argument_lines(operand, arguments), std::back_inserter(lines));
    const bool endless =
        arguments.has("until-key") || (arguments.has("wait") && !arguments.has("for"));
    const AlertOptions options{arguments.text("name"),
                               endless ? forever : arguments.seconds("for", 10),
                               arguments.has("pass-keys"), arguments.align(Align::centre)};
    if (arguments.has("wait")) {
        hold(arguments, session, join(lines, "\n"), options);
    } else {
        alert(session.area(), join(lines, "\n"), options);
        wait_for_glass(session);
    }
    session.close();
    return exit_success;
}

} // namespace

Command alert_command() {
    return {
        .name = "alert",
        .operands = "TEXT...",
        .summary = "Show text above everything, for a while",
        .description =
            "Shows the text above what other programs write, with the display and the "
            "backlight on. It returns at once, and the driver holds the alert until it has "
            "been seen for its time or a key dismisses it. Alerts that overlap, and the screens of a long one, take turns of 2 s.",
        .options =
            {
                {"for", "SECONDS", "How long it shows; the default is 10, or with --wait for ever"},
                {"until-key", "", "Show it until a key is pressed"},
                {"name", "NAME", "Replace the alert of this name; the default is the text"},
                {"pass-keys", "", "Let keys go to what is behind, and not dismiss it"},
                {"cancel", "", "End the alert that the argument names, or with none every alert"},
                {"wait", "", "Keep running until the alert ends, and end it if interrupted"},
                rows_option(),
                align_option(),
                encoding_option(),
            },
        .examples = {"lcdctl alert 'RAID degraded'",
                     "lcdctl alert --name volume --for 2 --pass-keys 'Vol 70'",
                     "lcdctl alert --cancel volume"},
        .run =
            [](const Arguments& arguments, Session& session) {
                return arguments.has("cancel") ? cancel(arguments, session)
                                               : post(arguments, session);
            },
    };
}

} // namespace lcdctl::cli
