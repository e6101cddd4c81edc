// SPDX-License-Identifier: MIT
#pragma once

#include <lcdctl/export.hpp>

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <type_traits>

namespace lcdctl {

/// An argument that is shown: UTF-8, a `char` or a number. It never allocates, and like
/// std::string_view it does not own a string. Bytes 0 to 7 stand for the user's glyphs.
class LCDCTL_API Text {
    template <class T>
    static constexpr bool is_integer =
        std::is_integral_v<T> && !std::is_same_v<T, char> && !std::is_same_v<T, bool> &&
        !std::is_same_v<T, wchar_t> && !std::is_same_v<T, char16_t> && !std::is_same_v<T, char32_t>;

public:
    Text(std::string_view text) noexcept : outside_(text.data()), size_(text.size()) {}
    Text(const std::string& text) noexcept : Text(std::string_view(text)) {}
    Text(const char* text) noexcept : Text(std::string_view(text != nullptr ? text : "")) {}

    template <class T, std::enable_if_t<std::is_same_v<T, char>, bool> = true>
    Text(T character) noexcept : size_(1), inside_{character} {}

    /// In decimal.
    template <class T, std::enable_if_t<is_integer<T>, int> = 0>
    Text(T number) noexcept {
        format(static_cast<std::conditional_t<std::is_signed_v<T>, long long, unsigned long long>>(
            number));
    }

    /// With that many decimals, or by default as printf's %g. The locale plays no part.
    template <class T, std::enable_if_t<std::is_floating_point_v<T>, long> = 0>
    Text(T number, int decimals = -1) noexcept {
        format(static_cast<double>(number), decimals);
    }

    [[nodiscard]] std::string_view view() const noexcept {
        return {outside_ != nullptr ? outside_ : inside_.data(), size_};
    }

    /// A number at the right of that many cells, 1 to 40, or `###` if it needs more: one that had
    /// lost a digit would be another number.
    [[nodiscard]] Text width(int cells) const;

    /// Joins numbers and text: `"Now " + Text(21.46, 1) + "°C"`.
    friend std::string operator+(const Text& left, const Text& right) {
        return std::string(left.view()).append(right.view());
    }

private:
    void format(long long number) noexcept;
    void format(unsigned long long number) noexcept;
    void format(double number, int decimals) noexcept;

    const char* outside_ = nullptr;
    std::size_t size_ = 0;
    std::array<char, 48> inside_{};
};

/// The text that shows a user's glyph: `glyph(0) + " 72 bpm"`. In a C string, 0 would be the end.
[[nodiscard]] LCDCTL_API std::string glyph(int slot);

} // namespace lcdctl
