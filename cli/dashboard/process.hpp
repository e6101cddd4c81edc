// SPDX-License-Identifier: MIT
// A shell line that runs beside the screen, and leaves no process behind.
#pragma once

#include "os/wait.hpp"

#include <lcdctl/runner.hpp>

namespace lcdctl::cli {

/// It runs under a keeper: a process that adopts whatever the line forks, and kills all of it when
/// the line ends, when stop() is called, or when this object or this program is gone.
class Process {
public:
    /// `variables` are NAME=VALUE, and are added to the environment. Throws Failure.
    Process(Runner& runner, const std::string& line, const std::string& folder,
            const std::vector<std::string>& variables);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    /// Adds what has been printed to `output`, at a bounded rate. The runner updates when there is
    /// more, or else at the time that this gives.
    Moment read(Moment now, std::string& output);

    void stop();

    /// All of its processes have gone, and all output has been read.
    [[nodiscard]] bool ended() const { return !keeper_ && !output_ && !errors_; }
    /// Empty if it succeeded; else its status, with its first line of errors.
    [[nodiscard]] std::string failure() const;

private:
    std::size_t take(Descriptor& from, std::string& into);
    void listen(bool on);

    Runner& runner_;
    Descriptor keeper_;
    Descriptor output_;
    Descriptor errors_;
    std::string status_;
    std::string said_;
    Moment resumes_{};
};

} // namespace lcdctl::cli
