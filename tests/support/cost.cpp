// SPDX-License-Identifier: MIT
#include "support/cost.h"

#include <csignal>
#include <cstdlib>
#include <new>

#include <sys/ptrace.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

namespace {

thread_local int allocated = 0;

int traced_stops(const std::function<void()>& call) {
    const pid_t child = fork();
    if (child == 0) {
        if (ptrace(PTRACE_TRACEME, 0, nullptr, nullptr) == 0) {
            kill(getpid(), SIGSTOP);
            call();
        }
        syscall(SYS_exit_group, 0);
    }
    int stops = 0;
    for (int status = 0; child > 0 && waitpid(child, &status, 0) > 0 && WIFSTOPPED(status);) {
        ++stops;
        ptrace(PTRACE_SYSCALL, child, nullptr, nullptr);
    }
    return stops;
}

} // namespace

void* operator new(std::size_t size, const std::nothrow_t& /*unused*/) noexcept {
    ++allocated;
    return std::malloc(size);
}

void* operator new(std::size_t size) {
    void* memory = operator new(size, std::nothrow);
    if (memory == nullptr) {
        throw std::bad_alloc();
    }
    return memory;
}

void operator delete(void* memory) noexcept {
    std::free(memory);
}

void operator delete(void* memory, std::size_t /*size*/) noexcept {
    std::free(memory);
}

namespace lcdtest {

int allocations(const std::function<void()>& call) {
    const int before = allocated;
    call();
    return allocated - before;
}

int systemCalls(const std::function<void()>& call) {
    const int idle = traced_stops([] {});
    // The child stops on the way into each system call and on the way out.
    return idle == 0 ? -1 : (traced_stops(call) - idle) / 2;
}

} // namespace lcdtest
