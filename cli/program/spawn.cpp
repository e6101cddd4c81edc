// SPDX-License-Identifier: MIT
#include "program/spawn.hpp"

#include "os/files.hpp"

#include <array>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

/// Gives the child, or 0 with errno set. Every stream but an `output` is /dev/null.
pid_t spawn(std::vector<std::string>& words, int output, short flags) {
    std::vector<char*> pointers;
    pointers.reserve(words.size() + 1);
    for (auto& word : words)
        pointers.push_back(word.data());
    pointers.push_back(nullptr);

    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
        posix_spawn_file_actions_addopen(&streams, stream, "/dev/null", O_RDWR, 0);
    if (output >= 0)
        posix_spawn_file_actions_adddup2(&streams, output, STDOUT_FILENO);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, flags);
    pid_t child = 0;
    const int error =
        posix_spawnp(&child, pointers[0], &streams, &attributes, pointers.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&streams);
    errno = error;
    return error == 0 ? child : 0;
}

} // namespace

std::optional<std::string> output_of(std::vector<std::string> words) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
        return std::nullopt;
    Descriptor reading(ends[0]);
    const pid_t child = spawn(words, Descriptor(ends[1]).get(), 0);
    if (child == 0)
        return std::nullopt;
    auto text = read_rest(reading.get(), 1 << 20);
    reading = Descriptor();
    int status = 0;
    retry([&] { return waitpid(child, &status, 0); });
    return status == 0 ? text : std::nullopt;
}

bool start_detached(std::vector<std::string> words) {
    return spawn(words, -1, POSIX_SPAWN_SETSID) != 0;
}

} // namespace lcdctl::cli
