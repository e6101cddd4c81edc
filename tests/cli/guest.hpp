// SPDX-License-Identifier: MIT
// Shell lines in a guest, in which `lcdctl` is the command that was built.
#pragma once

#include "support/panel.h"

#include <algorithm>
#include <gtest/gtest.h>
#include <thread>

namespace clitest {

inline lcdtest::ShellResult sh(const std::string& line) {
    return lcdtest::shell("export PATH=" + lcdtest::quoted(LCDCTL_COMMAND_DIR) + ":$PATH; " + line);
}

/// The output of a line that must succeed in silence.
inline std::string run(const std::string& line) {
    const auto result = sh(line);
    EXPECT_EQ(result.status, 0) << line << '\n' << result.out;
    EXPECT_EQ(result.err, "") << line;
    return result.out;
}

inline testing::AssertionResult holds(const std::string& text, const std::string& part) {
    if (text.find(part) != std::string::npos)
        return testing::AssertionSuccess();
    return testing::AssertionFailure() << "no \"" << part << "\" in:\n" << text;
}

/// The line must fail with one line that names `cause`, and a cure.
inline void refused(const std::string& line, int status, const std::string& cause) {
    const auto result = sh(line);
    EXPECT_EQ(result.status, status) << line;
    EXPECT_EQ(std::count(result.err.begin(), result.err.end(), '\n'), 1) << result.err;
    EXPECT_TRUE(holds(result.err, cause)) << line;
    EXPECT_TRUE(holds(result.err, "; ")) << line;
}

/// Both streams of a line, whatever its status.
inline std::string said(const std::string& line) {
    return sh("exec 2>&1; " + line).out;
}

/// The same on a terminal, with these answers typed.
inline std::string said_to(const std::string& answers, const std::string& line) {
    return said("printf '" + answers + "' | script -qec " + lcdtest::quoted(line) + " /dev/null");
}

/// Pastes the command that stands under the words `when`. It must succeed.
inline std::string follow(const std::string& text, const std::string& when) {
    EXPECT_TRUE(holds(text, when));
    const auto start = text.find(":\n", text.find(when));
    if (start == std::string::npos)
        return {};
    const auto command = text.substr(start + 2, text.find('\n', start + 2) - start - 2);
    const auto result = sh("sudo() { \"$@\"; }; " + command);
    EXPECT_EQ(result.status, 0) << command << '\n' << result.out << result.err;
    return result.out;
}

/// Nobody types a command within a panel's first tenth of a second, in which it reads as busy.
inline std::string on_bus(const lcdtest::Panel& panel) {
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
    return " --i2c-bus " + std::to_string(panel.i2cBus()) + ' ';
}

/// The start of a line that runs the command as nobody, who may not enter the build directory.
inline std::string as_nobody(const std::string& groups = "--clear-groups") {
    return "test -d /run/bin || { mkdir /run/bin; cp " +
           lcdtest::quoted(LCDCTL_COMMAND_DIR "/lcdctl") + ' ' + lcdtest::quoted(LCDCTL_LIBRARY) +
           " /run/bin; }; "
           "LD_LIBRARY_PATH=/run/bin setpriv --reuid nobody --regid nogroup " +
           groups + " /run/bin/lcdctl ";
}

/// Runs a shell line when it goes out of scope.
class Finally {
public:
    explicit Finally(std::string line) : line_(std::move(line)) {}
    Finally(const Finally&) = delete;
    Finally& operator=(const Finally&) = delete;
    ~Finally() { sh(line_); }

private:
    std::string line_;
};

inline const char* const detach_all = "rmdir /sys/kernel/config/lcdctl/*/; rm -rf /etc/lcdctl";

} // namespace clitest
