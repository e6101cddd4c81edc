// SPDX-License-Identifier: MIT
#include "doctor/checks.hpp"
#include "os/strings.hpp"
#include "program/failure.hpp"
#include "program/output.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <grp.h>
#include <lcdctl/display.hpp>
#include <lcdctl/panels.hpp>
#include <pwd.h>
#include <sys/stat.h>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

bool is_member(const passwd& user, const group& lcd) {
    for (char** member = lcd.gr_mem; *member != nullptr; ++member) {
        if (std::string_view(*member) == user.pw_name)
            return true;
    }
    return user.pw_gid == lcd.gr_gid;
}

/// What keeps a user from the node, and the cure.
std::string why_refused(const std::string& device, const struct stat& node, const passwd* user) {
    constexpr mode_t read_write = S_IRGRP | S_IWGRP;
    const group* lcd = getgrnam("lcd");
    const std::string udev = "'sudo udevadm trigger --subsystem-match=lcdctl'";
    if (lcd == nullptr)
        return "the group lcd does not exist; run 'sudo groupadd --system lcd' and " + udev;
    if (node.st_gid != lcd->gr_gid || (node.st_mode & read_write) != read_write)
        return device +
               " is not open to the group lcd; install the udev rule 60-lcdctl.rules, "
               "then run " +
               udev;
    const std::string name = user != nullptr ? user->pw_name : "USER";
    if (user == nullptr || !is_member(*user, *lcd))
        return name + " is not in the group lcd; run 'sudo usermod -aG lcd " + name +
               "', then log in again";
    return {};
}

bool check_permission(Report& report, const std::string& device, const struct stat& node) {
    if (access(device.c_str(), R_OK | W_OK) != 0) {
        const auto cause = why_refused(device, node, getpwuid(getuid()));
        report.problem(!cause.empty() ? cause
                                      : "you joined the group lcd after this session began; log "
                                        "in again, or run 'newgrp lcd'");
        return false;
    }
    report.ok("you may write to " + device);
    // Under sudo everything works, which hides what fails without it.
    const char* caller = getuid() == 0 ? std::getenv("SUDO_USER") : nullptr;
    const passwd* user = caller != nullptr ? getpwnam(caller) : nullptr;
    if (user != nullptr && user->pw_uid != 0 && user->pw_uid != node.st_uid &&
        (node.st_mode & S_IWOTH) == 0) {
        if (const auto cause = why_refused(device, node, user); !cause.empty())
            report.note("without sudo it is refused: " + cause);
    }
    return true;
}

/// How to get the node of a panel that the driver has.
std::string make_node(const std::string& device) {
    const auto numbers = split(read_value("/sys/class/lcdctl/" + base_name(device) + "/dev"), ":");
    return numbers.empty() ? "" : "sudo mknod -m 660 " + device + " c " + join(numbers, " ");
}

void explain_absence(Report& report, const std::string& device, int error) {
    const auto panels = list_panels();
    if (error != ENOENT)
        report.problem("cannot reach " + device + ": " + reason(error) + "; check the path");
    else if (std::count(panels.begin(), panels.end(), device) != 0)
        report.problem("the driver has the panel, but " + device + " is missing; reboot, or run '" +
                       make_node(device) + "'");
    else if (!panels.empty())
        report.problem("there is no " + device + ", but there is " + join(panels, " and ") +
                       "; name it with -d or $LCDCTL_DEVICE");
    else if (report.problems() == 0)
        report.problem("there is no " + device + "; see 'sudo dmesg | grep lcdctl'");
}

} // namespace

bool check_node(Report& report, const std::string& device) {
    struct stat node {};
    if (stat(device.c_str(), &node) != 0) {
        explain_absence(report, device, errno);
        return false;
    }
    if (S_ISREG(node.st_mode)) {
        const auto command = make_node(device);
        if (directory_of(device) != "/dev")
            report.problem(device +
                           " is a regular file, not a panel; name a node such as /dev/lcd0");
        else
            report.problem(device +
                           " is a regular file, left by an echo that ran before the panel "
                           "was there; run 'sudo rm " +
                           device + "'" +
                           (command.empty() ? "" : ", then reboot or run '" + command + "'"));
        return false;
    }
    try {
        if (!sees_sysfs())
            return check_permission(report, device, node) && !Display(device).info().simulated;
        const PanelStatus status(device);
        report.ok(device + " is a " + std::to_string(status.columns()) + 'x' +
                  std::to_string(status.rows()) + " panel on " + status.wiring());
    } catch (const Error& error) {
        report.problem(error.what());
        return false;
    }
    return check_permission(report, device, node);
}

} // namespace lcdctl::cli
