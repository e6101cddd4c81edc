// SPDX-License-Identifier: MIT
/// The fixed interface that existing programs are written against. It is C++11, and needs no
/// library.
#pragma once

#include <lcdctl/export.hpp>
#include <lcdctl/ft_status.hpp>

#include <algorithm>
#include <locale>
#include <sstream>
#include <string>
#include <type_traits>

#if __cplusplus >= 201703L
#include <string_view>
#endif

/// Counted from 0.
struct cursorPosition {
    int row;
    int column;
};

class LCDCTL_API basicLCD {
public:
    basicLCD() = default;
    virtual ~basicLCD() = default;

    /// Whether construction succeeded.
    virtual bool lcdInitOk() = 0;
    /// FT_OK, or the last error.
    virtual FT_STATUS lcdGetError() = 0;

    /// Blanks the screen and takes the cursor home.
    virtual bool lcdClear() = 0;
    /// Blanks from the cursor to the end of its row; the cursor stays.
    virtual bool lcdClearToEOL() = 0;

    /// Prints and advances, from the end of a row to the start of the next. 0x00 to 0x1F and 0x7F
    /// are ignored. UTF-8 sent a byte a call still joins.
    virtual basicLCD& operator<<(const unsigned char c) = 0;
    /// The same for a NUL-terminated string. One longer than the screen leaves its last columns
    /// times rows characters, from the first cell on.
    virtual basicLCD& operator<<(const unsigned char* c) = 0;

    /// One row, in the same column. True also when there is no row to go to.
    virtual bool lcdMoveCursorUp() = 0;
    virtual bool lcdMoveCursorDown() = 0;
    /// One cell, crossing between rows; the last cell and the first are neighbours. From a hidden
    /// column, Right and printing go to the next row.
    virtual bool lcdMoveCursorRight() = 0;
    virtual bool lcdMoveCursorLeft() = 0;

    /// Any cell of the panel; on two rows, columns 0 to 19 are always valid, visible or not.
    /// Anything else changes nothing and gives false.
    virtual bool lcdSetCursorPosition(const cursorPosition pos) = 0;
    /// Where the next character goes.
    virtual cursorPosition lcdGetCursorPosition() = 0;

protected:
    /// Moves the panel's cursor to `cadd - 1`. The base has no panel.
    virtual void lcdUpdateCursor() {}

    /// The cursor's DDRAM address plus 1.
    int cadd = 1;
};

namespace lcdctl {
namespace detail {

#if __cplusplus >= 201703L
using AnyString = std::string_view;
#else
using AnyString = std::string;
#endif

template <bool Wanted, class Lcd, class Bare = typename std::remove_reference<Lcd>::type>
using LcdIf =
    typename std::enable_if<Wanted && std::is_convertible<Bare*, basicLCD*>::value, Bare&>::type;

template <class T>
constexpr bool is_character() {
    return std::is_same<T, char>::value || std::is_same<T, signed char>::value;
}

template <class T>
constexpr bool is_string() {
    return std::is_class<T>::value && std::is_convertible<const T&, AnyString>::value;
}

} // namespace detail
} // namespace lcdctl

// These are templates on the derived type so that they match both operands exactly. Plain functions
// would tie with the members, which are better for the object and worse for the text.

template <class Lcd, class T>
lcdctl::detail::LcdIf<lcdctl::detail::is_character<T>(), Lcd> operator<<(Lcd&& lcd, T character) {
    static_cast<basicLCD&>(lcd).operator<<(static_cast<unsigned char>(character));
    return lcd;
}

template <class Lcd, class T>
lcdctl::detail::LcdIf<lcdctl::detail::is_character<T>(), Lcd> operator<<(Lcd&& lcd, const T* text) {
    static_cast<basicLCD&>(lcd).operator<<(reinterpret_cast<const unsigned char*>(text));
    return lcd;
}

#ifdef __cpp_char8_t
template <class Lcd, class T>
lcdctl::detail::LcdIf<std::is_same_v<T, char8_t>, Lcd> operator<<(Lcd&& lcd, const T* text) {
    return lcd << reinterpret_cast<const char*>(text);
}
#endif

template <class Lcd, class T>
lcdctl::detail::LcdIf<lcdctl::detail::is_string<T>(), Lcd> operator<<(Lcd&& lcd, const T& text) {
    const lcdctl::detail::AnyString& view = text;
    std::string terminated(view);
    // A NUL inside is ignored like any other control, and must not end the text.
    terminated.erase(std::remove(terminated.begin(), terminated.end(), '\0'), terminated.end());
    return lcd << terminated.c_str();
}

/// A number, as a stream would print it. An integer is a character's code.
template <class Lcd, class T>
lcdctl::detail::LcdIf<std::is_floating_point<T>::value, Lcd> operator<<(Lcd&& lcd, T number) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text << number;
    return lcd << text.str();
}
