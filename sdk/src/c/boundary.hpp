// SPDX-License-Identifier: MIT
// Where exceptions turn into errno, and C's loose arguments into the library's types.
#pragma once

#include <lcdctl/display.hpp>
#include <lcdctl/interruptible.hpp>
#include <lcdctl/keypad.hpp>
#include <lcdctl/lcdctl.h>

#include "text/checks.hpp"

#include <cmath>
#include <functional>
#include <type_traits>

// These own themselves until they are closed. A front panel shares in that, so that a program, or
// Python's collector, may close handles in any order.
struct lcdctl_display : lcdctl::Display {
    std::shared_ptr<lcdctl_display> self{};
};
struct lcdctl_keypad : lcdctl::Keypad {
    std::shared_ptr<lcdctl_keypad> self{};
};

namespace lcdctl::c {

/// Sets errno and lcdctl_last_error() from the exception that is being handled.
void note_failure() noexcept;

/// What `action` gives, or 0 if it gives nothing; after a failure, null, NaN or -1. It is
/// not noexcept, since pthread_cancel() ends a thread by unwinding through it.
template <class Action>
auto attempt(const Action& action) {
    const Interruptible scope;
    using Given = decltype(action());
    constexpr bool as_given = std::is_pointer_v<Given> || std::is_same_v<Given, double> ||
                              std::is_same_v<Given, std::int64_t>;
    using Result = std::conditional_t<as_given, Given, int>;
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
    } else if constexpr (std::is_same_v<Given, double>) {
        return std::nan("");
    } else {
        return Result{-1};
    }
}

/// Runs a program's callback, and throws if that gives a negative number.
void call_back(const std::function<int()>& callback);

template <class Handle, class Object>
Handle* open_shared(Object object) {
    const auto handle = std::make_shared<Handle>(Handle{std::move(object)});
    handle->self = handle;
    return handle.get();
}

template <class Handle>
void close_shared(Handle* handle) {
    if (const auto last = handle != nullptr ? std::move(handle->self) : nullptr;
        last.use_count() > 1) {
        last->close();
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

inline const char* or_blank(const char* text) {
    return text != nullptr ? text : "";
}

template <class Enum>
Enum one_up_to(Enum last, const char* what, int value) {
    check_range({}, what, value, 0, static_cast<int>(last));
    return static_cast<Enum>(value);
}

inline std::chrono::milliseconds time_of(int timeout) {
    return timeout < 0 ? forever : std::chrono::milliseconds(timeout);
}

inline KeyEvent key_event(const lcdctl_key_event* event) {
    return {one_up_to(Key::back, "key", given(event, "event")->key),
            one_up_to(KeyAction::repeat, "action", event->action), event->code};
}

/// With glyph 0 as C spells it.
std::string c_text(std::string_view text);

/// The rows with newlines between them, for free().
char* hand_out(const std::vector<std::string>& rows);

} // namespace lcdctl::c
