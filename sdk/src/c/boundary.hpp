// SPDX-License-Identifier: MIT
// Where exceptions turn into errno, and C's loose arguments into the library's types.
#pragma once

#include <lcdctl/display.hpp>
#include <lcdctl/interruptible.hpp>
#include <lcdctl/lcdctl.h>

#include "text/checks.hpp"

#include <type_traits>

struct lcdctl_display : lcdctl::Display {};

namespace lcdctl::c {

/// Sets errno and lcdctl_last_error() from the exception that is being handled.
void note_failure() noexcept;

/// What `action` gives, or 0 if it gives nothing; after a failure, null or -1. It is not
/// noexcept, since pthread_cancel() ends a thread by unwinding through it.
template <class Action>
auto attempt(const Action& action) {
    const Interruptible scope;
    using Given = decltype(action());
    using Result = std::conditional_t<std::is_pointer_v<Given>, Given, int>;
    try {
        if constexpr (std::is_void_v<Given>) {
            action();
            return 0;
        } else {
            return static_cast<Result>(action());
        }
    } catch (const std::exception&) {
        note_failure();
    }
    if constexpr (std::is_pointer_v<Given>) {
        return Result{};
    } else {
        return -1;
    }
}

template <class T>
T* given(T* pointer, const char* what = "handle") {
    if (pointer == nullptr) {
        throw Error(EINVAL, {}, std::string("the ") + what + " is a null pointer; pass one");
    }
    return pointer;
}

inline std::string_view text_of(const char* text) {
    return given(text, "text");
}

template <class Enum>
Enum one_up_to(Enum last, const char* what, int value) {
    check_range({}, what, value, 0, static_cast<int>(last));
    return static_cast<Enum>(value);
}

inline std::chrono::milliseconds time_of(int timeout) {
    return timeout < 0 ? forever : std::chrono::milliseconds(timeout);
}

/// The rows with newlines between them, for free().
char* hand_out(const std::vector<std::string>& rows);

} // namespace lcdctl::c
