// SPDX-License-Identifier: MIT
#include "support/system.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <thread>
#include <utility>

namespace lcdtest {
namespace {

constexpr int kSignalled = 128;

template <typename Result>
Result checked(Result result, const std::string& what) {
    if (result < 0) {
        throw std::system_error(errno, std::generic_category(), what);
    }
    return result;
}

std::string readAll(int fd, const std::string& what) {
    std::string all;
    std::array<char, 4096> block{};
    while (const ssize_t count = checked(::read(fd, block.data(), block.size()), what)) {
        all.append(block.data(), count);
    }
    return all;
}

// A file in memory never fills, so a command cannot block on its output.
class Capture {
public:
    Capture() : fd_(checked(memfd_create("output", MFD_CLOEXEC), "memfd_create")) {}
    Capture(const Capture&) = delete;
    Capture& operator=(const Capture&) = delete;
    ~Capture() { close(fd_); }

    [[nodiscard]] int fd() const { return fd_; }

    [[nodiscard]] std::string text() const {
        checked(lseek(fd_, 0, SEEK_SET), "lseek");
        return readAll(fd_, "reading a command's output");
    }

private:
    int fd_;
};

} // namespace

ShellResult shell(const std::string& line, const std::string& program, std::chrono::seconds limit) {
    const Capture out;
    const Capture err;
    const std::string seconds = std::to_string(limit.count());
    std::array<const char*, 8> words{"timeout",       "-s", "KILL",       seconds.c_str(),
                                     program.c_str(), "-c", line.c_str(), nullptr};

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, out.fd(), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, err.fd(), STDERR_FILENO);
    pid_t child = 0;
    const int error = posix_spawnp(&child, words[0], &actions, nullptr,
                                   const_cast<char* const*>(words.data()), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) {
        throw std::system_error(error, std::generic_category(), "starting " + program);
    }

    int status = 0;
    checked(TEMP_FAILURE_RETRY(waitpid(child, &status, 0)), "waiting for " + program);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : kSignalled + WTERMSIG(status), out.text(),
            err.text()};
}

std::string quoted(std::string_view text) {
    std::string word = "'";
    for (const char c : text) {
        word += c == '\'' ? "'\\''" : std::string(1, c);
    }
    return word + "'";
}

std::string readFile(const std::string& path) {
    return readAll(File(path, O_RDONLY).fd(), "reading " + path);
}

std::string readValue(const std::string& path) {
    std::string value = readFile(path);
    if (value.ends_with('\n')) {
        value.pop_back();
    }
    return value;
}

void writeFile(const std::string& path, std::string_view bytes) {
    try {
        File(path, O_WRONLY | O_TRUNC).write(bytes);
    } catch (const std::system_error& error) {
        throw std::system_error(error.code(), "writing \"" + std::string(bytes) + "\" to " + path);
    }
}

bool inGuest() {
    return secure_getenv("LCDCTL_KERNEL") != nullptr;
}

void loadModule(std::string module, const std::string& parameters) {
    // A test run by hand must not load modules into the developer's own kernel.
    if (!inGuest()) {
        throw std::system_error(EPERM, std::generic_category(),
                                module + " is loaded only in a guest: use ./run guest");
    }
    std::replace(module.begin(), module.end(), '-', '_');
    if (access(("/sys/module/" + module).c_str(), F_OK) == 0) {
        return;
    }
    const ShellResult result = shell("modprobe " + module + " " + parameters);
    if (result.status != 0) {
        throw std::system_error(ENODEV, std::generic_category(), result.err);
    }
}

int errorOf(long result) {
    return result < 0 ? errno : 0;
}

int errorOf(const std::function<void()>& action) {
    try {
        action();
    } catch (const std::system_error& error) {
        return error.code().value();
    }
    return 0;
}

bool eventually(const std::function<bool()>& condition, std::chrono::milliseconds limit) {
    const auto start = std::chrono::steady_clock::now();
    while (!condition()) {
        const auto waited = std::chrono::steady_clock::now() - start;
        if (waited >= limit) {
            return false;
        }
        // Each look costs real time under emulation, and a sleep costs none.
        std::this_thread::sleep_for(
            std::min(waited / 16 + std::chrono::milliseconds(1), limit - waited));
    }
    return true;
}

File::File(const std::string& path, int flags)
    : fd_(checked(open(path.c_str(), flags | O_CLOEXEC, 0666), "opening " + path)) {}

File::File(File&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}

File& File::operator=(File&& other) noexcept {
    std::swap(fd_, other.fd_);
    return *this;
}

File::~File() {
    if (fd_ >= 0) {
        close(fd_);
    }
}

void File::write(std::string_view bytes) const {
    while (!bytes.empty()) {
        bytes.remove_prefix(checked(::write(fd_, bytes.data(), bytes.size()), "write"));
    }
}

void File::sync() const {
    checked(fsync(fd_), "fsync");
}

KernelLog::KernelLog() : kmsg_("/dev/kmsg", O_RDONLY | O_NONBLOCK) {
    checked(lseek(kmsg_.fd(), 0, SEEK_END), "seeking in /dev/kmsg");
}

std::vector<std::string> KernelLog::lines(std::string_view part) {
    std::vector<std::string> found;
    std::array<char, 8192> record{};
    for (;;) {
        const ssize_t size = ::read(kmsg_.fd(), record.data(), record.size());
        if (size < 0 && errno == EAGAIN) {
            return found;
        }
        // A record is "fields;text", then lines of metadata.
        std::string_view text(record.data(), checked(size, "reading /dev/kmsg"));
        text = text.substr(0, text.find('\n')).substr(text.find(';') + 1);
        if (text.find(part) != text.npos) {
            found.emplace_back(text);
        }
    }
}

} // namespace lcdtest
