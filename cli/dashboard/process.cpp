// SPDX-License-Identifier: MIT
#include "dashboard/process.hpp"

#include "program/failure.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <csignal>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

constexpr int keeper_socket = 3;
constexpr int cannot_run = 127;

// The program has threads, so after fork() these make system calls and nothing else.

void kill_children() {
    std::array<char, 4096> list{};
    const int file = open("/proc/thread-self/children", O_RDONLY);
    const char* const end =
        list.data() + std::max<ssize_t>(read(file, list.data(), list.size()), 0);
    close(file);
    for (const char* at = list.data(); at < end; ++at) {
        pid_t child = 0;
        at = std::from_chars(at, end, child).ptr;
        // A number with no space after it has been cut short.
        if (at < end && child > 0)
            kill(child, SIGKILL);
    }
}

[[noreturn]] void keep(std::array<int, 4> streams, const char* folder, char* const* words,
                       char* const* variables) {
    sigset_t signals{};
    sigfillset(&signals);
    sigprocmask(SIG_SETMASK, &signals, nullptr);
    signal(SIGCHLD, SIG_DFL);
    setsid();
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    for (int number = 0; number <= keeper_socket; ++number)
        dup2(streams[number], number);
    fcntl(keeper_socket, F_SETFD, FD_CLOEXEC);
    closefrom(keeper_socket + 1);

    const pid_t shell = fork();
    if (shell == 0) {
        setpgid(0, 0);
        signal(SIGPIPE, SIG_DFL);
        sigemptyset(&signals);
        sigprocmask(SIG_SETMASK, &signals, nullptr);
        if (chdir(folder) == 0)
            execve("/bin/sh", words, variables);
        _exit(cannot_run);
    }
    if (shell < 0)
        _exit(cannot_run);
    setpgid(shell, shell);

    std::array<pollfd, 2> events{
        {{keeper_socket, POLLIN, 0}, {signalfd(-1, &signals, 0), POLLIN, 0}}};
    siginfo_t ended{};
    signalfd_siginfo caught{};
    while (ended.si_pid != shell && poll(events.data(), events.size(), -1) > 0 &&
           events[0].revents == 0 && read(events[1].fd, &caught, sizeof(caught)) > 0 &&
           caught.ssi_signo == SIGCHLD) {
        // The shell is not reaped yet, so that its group's number cannot be given to another.
        for (ended.si_pid = 0; waitid(P_ALL, 0, &ended, WEXITED | WNOHANG | WNOWAIT) == 0 &&
                               ended.si_pid != 0 && ended.si_pid != shell;
             ended.si_pid = 0)
            waitpid(ended.si_pid, nullptr, 0);
    }
    kill(-shell, SIGKILL);
    int status = 0;
    waitpid(shell, &status, 0);
    do
        kill_children();
    while (wait(nullptr) > 0);
    const auto code =
        static_cast<char>(WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status));
    send(keeper_socket, &code, 1, MSG_NOSIGNAL);
    _exit(0);
}

Failure cannot_start() {
    return Failure{"cannot start a command: " + reason(errno)};
}

/// Gives the end to write to.
Descriptor make_pipe(Descriptor& reading) {
    std::array ends{-1, -1};
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
        throw cannot_start();
    reading = Descriptor(ends[0]);
    fcntl(ends[0], F_SETFL, O_NONBLOCK);
    return Descriptor(ends[1]);
}

} // namespace

Process::Process(Runner& runner, const std::string& line, const std::string& folder,
                 const std::vector<std::string>& variables)
    : runner_(runner) {
    std::vector<const char*> all;
    all.reserve(variables.size());
    for (const auto& each : variables)
        all.push_back(each.c_str());
    for (char* const* each = environ; *each != nullptr; ++each) {
        const std::string_view whole = *each;
        const auto name = whole.substr(0, whole.find('=') + 1);
        if (std::ranges::none_of(variables, [&](const auto& own) { return own.starts_with(name); }))
            all.push_back(*each);
    }
    all.push_back(nullptr);
    const std::array<const char*, 5> words{"sh", "-c", "--", line.c_str(), nullptr};

    const Descriptor nothing("/dev/null", O_RDONLY);
    const Descriptor output = make_pipe(output_);
    const Descriptor errors = make_pipe(errors_);
    std::array ends{-1, -1};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0, ends.data()) != 0)
        throw cannot_start();
    keeper_ = Descriptor(ends[0]);
    const Descriptor keepers_end(ends[1]);
    // Keepers report through their sockets, and one that is stuck must not be waited for.
    signal(SIGCHLD, SIG_IGN);
    const pid_t keeper = fork();
    if (keeper == 0)
        keep({nothing.get(), output.get(), errors.get(), keepers_end.get()},
             folder.empty() ? "/" : folder.c_str(), const_cast<char* const*>(words.data()),
             const_cast<char* const*>(all.data()));
    if (keeper < 0)
        throw cannot_start();
    listen(true);
}

Process::~Process() {
    listen(false);
}

void Process::listen(bool on) {
    for (const Descriptor* each : {&keeper_, &output_, &errors_}) {
        if (*each)
            runner_.on_readable(each->get(), on ? [] {} : std::function<void()>());
    }
}

std::size_t Process::take(Descriptor& from, std::string& into) {
    std::array<char, 1 << 14> block; // only the part that is read is used
    const auto size = from ? ::read(from.get(), block.data(), block.size()) : 0;
    if (size > 0) {
        into.append(block.data(), size);
        return size;
    }
    // What has outlived its keeper must not keep the pipes open.
    if (from && (size == 0 || errno != EAGAIN || !keeper_)) {
        runner_.on_readable(from.get(), {});
        from = Descriptor();
    }
    return 0;
}

Moment Process::read(Moment now, std::string& output) {
    constexpr std::chrono::milliseconds rest(15);
    constexpr std::size_t most_said = 200;
    if (now < resumes_)
        return resumes_;
    take(keeper_, status_);
    const std::size_t size = take(output_, output) + take(errors_, said_);
    said_.resize(std::min(said_.size(), most_said));
    // A flood then fills its pipe and waits, and does not keep this program busy.
    listen(size == 0);
    resumes_ = size == 0 ? Moment() : now + rest;
    return size == 0 ? never : resumes_;
}

void Process::stop() {
    shutdown(keeper_.get(), SHUT_WR);
}

std::string Process::failure() const {
    const int status = status_.empty() ? cannot_run : static_cast<unsigned char>(status_[0]);
    return status == 0 ? ""
                       : "the command ended with status " + std::to_string(status) +
                             (said_.empty() ? "" : ": " + said_.substr(0, said_.find('\n')));
}

} // namespace lcdctl::cli
