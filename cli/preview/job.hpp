// SPDX-License-Identifier: MIT
// The command that a preview runs, and the signals that concern the two.
#pragma once

#include "os/descriptor.hpp"

#include <csignal>
#include <optional>
#include <vector>

namespace lcdctl::cli {

/// From now on the signals that end, stop or resize a program come through a descriptor.
class SignalQueue {
public:
    struct Signal {
        int number;
        bool from_terminal; ///< and so the command has had it too
    };

    SignalQueue();

    [[nodiscard]] int descriptor() const { return queue_.get(); }
    [[nodiscard]] std::optional<Signal> take() const;

    /// The mask that the process had before.
    [[nodiscard]] const sigset_t& usual_mask() const { return usual_mask_; }

private:
    sigset_t usual_mask_{};
    Descriptor queue_;
};

class Job {
public:
    /// With `without_input`, its standard input is /dev/null. Throws a Failure if it cannot start.
    Job(std::vector<std::string> words, const sigset_t& mask, bool without_input);
    Job(const Job&) = delete;
    Job& operator=(const Job&) = delete;
    /// One that is still running is asked to end.
    ~Job() { send(SIGTERM); }

    void send(int signal) const;

    /// As a shell gives it; none while it runs.
    std::optional<int> status();

private:
    pid_t pid_ = 0;
    std::optional<int> status_;
};

} // namespace lcdctl::cli
