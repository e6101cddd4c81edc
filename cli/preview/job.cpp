// SPDX-License-Identifier: MIT
#include "preview/job.hpp"

#include "program/failure.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

namespace lcdctl::cli {

SignalQueue::SignalQueue() {
    sigset_t taken;
    sigemptyset(&taken);
    // If it were ignored, the command's status would be thrown away.
    std::signal(SIGCHLD, SIG_DFL);
    for (const int number :
         {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGCHLD, SIGWINCH, SIGTSTP, SIGCONT}) {
        struct sigaction action {};
        sigaction(number, nullptr, &action);
        if (action.sa_handler != SIG_IGN)
            sigaddset(&taken, number);
    }
    sigprocmask(SIG_BLOCK, &taken, &usual_mask_);
    queue_ = Descriptor(signalfd(-1, &taken, SFD_CLOEXEC | SFD_NONBLOCK));
    if (!queue_)
        throw Failure("cannot wait for signals: " + reason(errno) + "; close some files");
}

std::optional<SignalQueue::Signal> SignalQueue::take() const {
    signalfd_siginfo next{};
    if (read(queue_.get(), &next, sizeof(next)) <= 0)
        return std::nullopt;
    const int number = static_cast<int>(next.ssi_signo);
    return Signal{number, next.ssi_code == SI_KERNEL && number != SIGHUP};
}

Job::Job(std::vector<std::string> words, const sigset_t& mask, bool without_input) {
    std::vector<char*> pointers(words.size() + 1);
    for (std::size_t index = 0; index < words.size(); ++index)
        pointers[index] = words[index].data();
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &mask);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    if (without_input)
        posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    const int error =
        posix_spawnp(&pid_, pointers[0], &files, &attributes, pointers.data(), environ);
    posix_spawn_file_actions_destroy(&files);
    posix_spawnattr_destroy(&attributes);
    if (error != 0)
        throw Failure("cannot run " + quote(words[0]) + ": " + reason(error) +
                      "; name a program, as in ./" + printable(base_name(words[0])));
}

void Job::send(int signal) const {
    if (!status_)
        kill(pid_, signal);
}

std::optional<int> Job::status() {
    constexpr int killed = 128;
    if (int how = 0; !status_ && waitpid(pid_, &how, WNOHANG) == pid_)
        status_ = WIFEXITED(how) ? WEXITSTATUS(how) : killed + WTERMSIG(how);
    return status_;
}

} // namespace lcdctl::cli
