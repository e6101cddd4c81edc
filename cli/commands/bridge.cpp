// SPDX-License-Identifier: MIT
// bridge: the program that attach starts for a panel behind a microcontroller.
#include "bridge/bridge.hpp"

#include "commands/session.hpp"
#include "os/signals.hpp"
#include "setup/bridged.hpp"
#include "setup/configfs.hpp"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

Description bridged_panel(const std::string& node) {
    for (const auto& attachment : attachments()) {
        if (attachment.node == node && is_bridged(attachment.description))
            return attachment.description;
    }
    throw Failure(quote(node) + " is no panel on a serial port or USB; 'lcdctl attach' makes one");
}

/// The driver shows its last words only when every program has ended, which is too late here.
void say_last_words(Bridge& bridge, const std::string& node, const Description& panel) {
    const auto down = machine_going_down();
    if (!down)
        return;
    const bool reboot = *down == GoingDown::reboot;
    const auto message = panel.value(reboot ? "reboot-message" : "shutdown-message");
    const bool dark = !reboot && panel.value("shutdown-backlight-off") == "1";
    if (message.empty() && !dark)
        return;

    const Descriptor words("/dev/" + node, O_WRONLY | O_APPEND);
    lcdctl_cancel every_alert{};
    ioctl(words.get(), LCDCTL_IOC_CANCEL_ALERT, &every_alert);
    lcdctl_backlight off{};
    if (dark)
        ioctl(words.get(), LCDCTL_IOC_SET_BACKLIGHT, &off);
    lcdctl_layer top{};
    top.priority = LCDCTL_MAX_PRIORITY;
    ioctl(words.get(), LCDCTL_IOC_MAKE_LAYER, &top);
    write_all(words.get(), message);
    // A light that the firmware stores changes only once it has been steady.
    bridge.run(-1, after(std::chrono::seconds(dark ? 3 : 1)));
}

int bridge_panel(const Arguments& arguments, Session& /*session*/) {
    arguments.expect_operands(1, 1);
    const auto node = base_name(arguments.operands()[0]);
    const auto panel = bridged_panel(node);
    const auto& model = panel_model(panel.value("wiring"), panel.value("board"));
    // It outlasts its caller, whose file system it must not keep busy.
    if (chdir("/") != 0)
        throw Failure("cannot change to /: " + reason(errno) + "; use sudo");
    prctl(PR_SET_TIMERSLACK, 1000UL);

    const StopSignals signals;
    Bridge bridge(
        node, model,
        {.port = panel.value("port"),
         .baud = static_cast<unsigned>(to_number(panel.value("baud")).value_or(model.baud)),
         .contrast_given = panel.find("contrast") != nullptr,
         .takes_keys = lower(panel.value("key-devices")) != "none"});
    if (bridge.run(signals.descriptor(), never))
        say_last_words(bridge, node, panel);
    return exit_success;
}

} // namespace

Command bridge_command() {
    return {
        .name = "bridge",
        .operands = "PANEL",
        .summary = "Speak to a serial or USB panel; attach starts this",
        .description = "Carries the text of a panel behind a microcontroller to its port, and its "
                       "keys back, until the panel is detached. It needs root.",
        .examples = {"sudo lcdctl bridge lcd0"},
        .draws = false,
        .run = bridge_panel,
    };
}

} // namespace lcdctl::cli
