// SPDX-License-Identifier: MIT
// Starting and ending the process that bridges a panel. `node` is such as lcd0.
#pragma once

#include "os/descriptor.hpp"

#include <optional>
#include <string>

namespace lcdctl::cli {

/// A bridge's file in /run. Its lock names the process, and its text says why the panel is away.
class BridgeRecord {
public:
    explicit BridgeRecord(const std::string& node);

    /// Also logs the problem, if it is a new one. Empty when all is well.
    void note(const std::string& problem);

private:
    Descriptor file_;
    std::string problem_;
};

/// As a unit of systemd where that runs, which restarts it after a crash. Does nothing if it runs.
void start_bridge(const std::string& node);

/// Once the panel is detached: returns when its bridge has let go of the port.
void end_bridge(const std::string& node);

/// The cause and the cure, as far as the caller may know them.
std::string why_unbridged(const std::string& node);

enum class GoingDown { halt, reboot };

/// What systemd is doing to the machine, if anything.
std::optional<GoingDown> machine_going_down();

} // namespace lcdctl::cli
