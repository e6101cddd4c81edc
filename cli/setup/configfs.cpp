// SPDX-License-Identifier: MIT
#include "setup/configfs.hpp"

#include "bridge/service.hpp"
#include "os/strings.hpp"
#include "program/spawn.hpp"
#include "setup/bridged.hpp"
#include "setup/buses.hpp"

#include <algorithm>
#include <cerrno>
#include <fcntl.h>
#include <lcdctl/panels.hpp>
#include <sys/file.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <thread>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

constexpr const char* mount_point = "/sys/kernel/config";

std::string directory(const std::string& name = {}) {
    return std::string(mount_point) + "/lcdctl/" + name;
}

bool is_setting(const std::string& file) {
    return file != "live" && file != "node" && file != "error";
}

/// The kernel knows a bus only by its number or by its whole name of today.
std::string for_the_kernel(const std::string& key, const std::string& value) {
    if (key != "i2c-bus" || std::ranges::count(i2c_buses(), value, &Bus::name) != 0)
        return value;
    return bus_number(value).value_or(value);
}

/// An echo as root, before the panel was there, has made a regular file. The kernel would leave it.
void remove_stray_files(const Description& panel) {
    std::vector<std::string> paths;
    if (const auto index = to_number(panel.value("index")))
        paths.push_back("/dev/lcd" + std::to_string(*index));
    if (panel.value("charlcd-compat") == "1")
        paths.emplace_back("/dev/lcd");
    for (const auto& path : paths) {
        if (struct stat file{}; lstat(path.c_str(), &file) == 0 && S_ISREG(file.st_mode))
            unlink(path.c_str());
    }
}

/// What to do about a panel whose settings each had the right form.
std::string cure_for(const Description& panel) {
    const auto* bus = panel.find("i2c-bus");
    const auto* wiring = panel.find("wiring");
    const auto* board = panel.find("board");
    if (bus != nullptr && !bus_number(bus->value))
        return how_to_find_a_bus();
    if (wiring != nullptr && board != nullptr &&
        std::ranges::count(boards(wiring->value), board->value, &Board::name) == 0)
        return "'lcdctl attach --board help' lists the boards";
    return "check the settings against 'lcdctl attach --list' and --help";
}

std::string bring_to_life(const Description& panel) {
    const auto home = directory(panel.name) + '/';
    const auto cause = [&](const std::string& subject, int error) {
        const auto complaint = read_value(home + "error");
        return complaint.empty() ? subject + ": " + reason(error) : complaint;
    };
    for (const auto& [key, value, line] : panel.settings) {
        const int error =
            !is_setting(key) ? ENOENT : write_value(home + key, for_the_kernel(key, value));
        // configfs gives EACCES for a file that it would have to create.
        if (error != 0 && (error == ENOENT || !exists(home + key)))
            throw Refusal("unknown setting " + quote(key) +
                              "; the keys are the options in 'lcdctl attach --help'",
                          line, false);
        if (error != 0)
            throw Refusal(cause(key, error) + "; correct " + quote(value), line, false);
    }
    remove_stray_files(panel);
    if (const int error = write_value(home + "live", "1"); error != 0)
        throw Refusal(cause("the driver refused the panel", error) + "; " + cure_for(panel),
                      panel.line, true);
    return read_value(home + "node");
}

// cron's PATH has no /sbin.
void load_module(const std::string& module) {
    if (!output_of({"modprobe", module}))
        output_of({"/sbin/modprobe", module});
}

} // namespace

void load_i2c_dev(const std::string& bus) {
    if (geteuid() == 0 && !exists("/dev/i2c-" + bus))
        load_module("i2c-dev");
}

// Only root can make or open a file there, so no other user can hold the rest up.
AttachLock::AttachLock()
    : lock_(open("/run/lcdctl-attach.lock", O_RDWR | O_CREAT | O_CLOEXEC, 0600)) {
    using namespace std::chrono_literals;
    for (auto waited = 0ms; waited < 5s; waited += 10ms) {
        if (flock(lock_.get(), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
            return;
        std::this_thread::sleep_for(10ms);
    }
    complain("another lcdctl is attaching or detaching a panel; waiting until it ends");
    TEMP_FAILURE_RETRY(flock(lock_.get(), LOCK_EX));
}

void prepare_configfs() {
    if (geteuid() != 0)
        throw Failure("only root can attach and detach panels; use sudo");
    if (!exists(directory()))
        load_module("lcdctl-attach");
    if (!exists(directory()) && list_directory(mount_point).empty())
        mount("configfs", mount_point, "configfs", MS_NOSUID | MS_NODEV | MS_NOEXEC, nullptr);
    if (!exists(directory()))
        throw Failure("the module lcdctl-attach cannot be loaded; 'lcdctl doctor' finds out why");
}

std::vector<Attachment> attachments() {
    std::vector<Attachment> all;
    for (const auto& name : list_directory(directory())) {
        const auto home = directory(name) + '/';
        Attachment attachment{{name}, read_value(home + "node")};
        for (const auto& key : list_directory(home)) {
            const auto value = read_value(home + key);
            if (is_setting(key) && !value.empty())
                attachment.description.settings.push_back({key, value});
        }
        attachment.description = as_the_user_has_it(attachment.description);
        all.push_back(std::move(attachment));
    }
    return all;
}

std::string attach_panel(const Description& panel) {
    const auto home = directory(panel.name);
    // A directory with no node is left over: its adapter or driver went, or its attach was killed.
    if (read_value(home + "/node").empty())
        rmdir(home.c_str());
    if (mkdir(home.c_str(), 0755) != 0)
        throw Refusal("cannot make " + home + ": " + reason(errno) + "; choose another name",
                      panel.line, false);
    try {
        auto node = bring_to_life(as_the_kernel_has_it(panel));
        if (is_bridged(panel))
            start_bridge(node);
        return node;
    } catch (const UsageError& mistake) {
        rmdir(home.c_str());
        throw Refusal(mistake.what(), panel.line, false);
    } catch (...) {
        rmdir(home.c_str());
        throw;
    }
}

void detach_panel(const std::string& name) {
    const auto node = read_value(directory(name) + "/node");
    if (rmdir(directory(name).c_str()) != 0)
        throw Failure("cannot detach " + quote(name) + ": " + reason(errno) + "; see 'sudo dmesg'");
    end_bridge(node);
}

void revive_bridges() {
    for (const auto& [panel, node] : attachments()) {
        if (!node.empty() && is_bridged(panel))
            start_bridge(node);
    }
}

} // namespace lcdctl::cli
