// SPDX-License-Identifier: MIT
#include "bridge/service.hpp"

#include "os/wait.hpp"
#include "program/failure.hpp"
#include "program/output.hpp"
#include "program/spawn.hpp"

#include <csignal>
#include <fcntl.h>
#include <thread>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

std::string unit_name(const std::string& node) {
    return "lcdctl-bridge-" + node;
}

std::string record_path(const std::string& node) {
    return "/run/" + unit_name(node);
}

struct flock whole_file() {
    struct flock lock {};
    lock.l_type = F_WRLCK;
    return lock;
}

/// 0 if there is none.
pid_t bridge_process(const std::string& node) {
    const Descriptor file(record_path(node), O_RDONLY);
    auto lock = whole_file();
    return fcntl(file.get(), F_GETLK, &lock) == 0 && lock.l_type != F_UNLCK ? lock.l_pid : 0;
}

bool ends_soon(const std::string& node) {
    const auto deadline = after(std::chrono::seconds(2));
    while (bridge_process(node) != 0 && Clock::now() < deadline)
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
    return bridge_process(node) == 0;
}

bool systemd_runs() {
    return exists("/run/systemd/system");
}

} // namespace

// Only root can open it, so no other user can hold the lock.
BridgeRecord::BridgeRecord(const std::string& node)
    : file_(open(record_path(node).c_str(), O_RDWR | O_CREAT | O_TRUNC | O_CLOEXEC, 0600)) {
    auto lock = whole_file();
    fcntl(file_.get(), F_SETLK, &lock);
}

void BridgeRecord::note(const std::string& problem) {
    if (std::exchange(problem_, problem) == problem)
        return;
    if (!problem.empty())
        complain(problem);
    if (ftruncate(file_.get(), 0) == 0 && lseek(file_.get(), 0, SEEK_SET) == 0)
        write_all(file_.get(), problem);
}

void start_bridge(const std::string& node) {
    if (bridge_process(node) != 0)
        return;
    const auto self = real_path("/proc/self/exe");
    // It needs to be root only to own the nodes that it opens.
    if (systemd_runs() &&
        output_of({"systemd-run", "--quiet", "--collect", "--unit=" + unit_name(node),
                   "--description=Bridge to the character LCD " + node,
                   "--property=Restart=on-abnormal", "--property=RestartSec=1",
                   "--property=CapabilityBoundingSet=", "--property=NoNewPrivileges=yes",
                   "--property=ProtectSystem=full", "--", self, "bridge", node}))
        return;
    if (!start_detached({self, "bridge", node}))
        throw Failure("cannot start " + self + ": " + reason(errno) + "; install lcdctl again");
}

void end_bridge(const std::string& node) {
    if (!exists(record_path(node)))
        return;
    if (!ends_soon(node)) {
        if (const pid_t stuck = bridge_process(node); stuck > 0)
            kill(stuck, SIGKILL);
        ends_soon(node);
    }
    // The unit's name must be free for the next attach, and no restart may be pending.
    if (systemd_runs())
        output_of({"systemctl", "stop", unit_name(node)});
    unlink(record_path(node).c_str());
}

std::string why_unbridged(const std::string& node) {
    if (geteuid() != 0)
        return "the bridge of " + node + " does not reach it; 'sudo lcdctl doctor' says why";
    if (bridge_process(node) == 0)
        return "the bridge of " + node + " has ended; attach the panel again, as before";
    const auto problem = read_value(record_path(node));
    return problem.empty() ? "the bridge of " + node + " is stuck; detach the panel and attach it"
                           : problem;
}

std::optional<GoingDown> machine_going_down() {
    const auto jobs =
        systemd_runs() ? output_of({"systemctl", "list-jobs", "--full"}) : std::nullopt;
    const auto starts = [&](const char* target) {
        return jobs && jobs->find(target) != std::string::npos;
    };
    if (starts("reboot.target") || starts("kexec.target"))
        return GoingDown::reboot;
    return starts("shutdown.target") ? std::optional(GoingDown::halt) : std::nullopt;
}

} // namespace lcdctl::cli
