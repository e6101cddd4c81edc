// SPDX-License-Identifier: MIT
// Shell lines, files, waiting, modules and the kernel's log. Failures throw std::system_error.
#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdtest {

struct ShellResult {
    int status = 0; ///< the exit status, or 128 + the signal
    std::string out;
    std::string err;
};

/// Runs @p line with `PROGRAM -c` and no input. It is killed after @p limit.
ShellResult shell(const std::string& line, const std::string& program = "sh",
                  std::chrono::seconds limit = std::chrono::seconds(60));

/// @p text as one word of a shell line.
std::string quoted(std::string_view text);

std::string readFile(const std::string& path);

/// readFile() without the final newline, for sysfs and configfs.
std::string readValue(const std::string& path);

/// One write() to a file that exists, opened as the shell's `>` does.
void writeFile(const std::string& path, std::string_view bytes);

/// Polls until @p condition holds; false if it still does not after @p limit.
bool eventually(const std::function<bool()>& condition,
                std::chrono::milliseconds limit = std::chrono::seconds(5));

/// The errno that @p action throws, or 0.
int errorOf(const std::function<void()>& action);

/// 0, or the errno of a call that returned a negative number.
int errorOf(long result);

bool inGuest();

/// A guest has no udev, so nothing loads a module unasked. Refused outside a guest.
void loadModule(std::string module, const std::string& parameters = {});

/// An open file descriptor.
class File {
public:
    File(const std::string& path, int flags);
    File(File&& other) noexcept;
    File& operator=(File&& other) noexcept;
    File(const File&) = delete;
    File& operator=(const File&) = delete;
    ~File();

    [[nodiscard]] int fd() const { return fd_; }
    void write(std::string_view bytes) const;
    void sync() const;

private:
    int fd_;
};

/// The lines that the kernel logs from now on.
class KernelLog {
public:
    KernelLog();

    /// Those that have come since the last call and contain @p part.
    std::vector<std::string> lines(std::string_view part = {});

private:
    File kmsg_;
};

} // namespace lcdtest
