// SPDX-License-Identifier: MIT
#include "text/number.hpp"

#include <lcdctl/fit.hpp>
#include <lcdctl/text.hpp>

#include "os/strings.hpp"

#include <algorithm>
#include <array>

namespace lcdctl {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

/// As long as "MiB/s". A longer word after a number is prose, which may be cut.
constexpr int longest_unit = 5;

std::size_t count_digits(std::string_view text) {
    return std::min(text.find_first_not_of(decimal_digits), text.size());
}

std::size_t prefix_length(std::string_view text) {
    for (const std::string_view sign : {"-", "+", "−", "±", "$", "€", "£", "¥"}) {
        if (text.starts_with(sign)) {
            return sign.size();
        }
    }
    return 0;
}

} // namespace

double Number::value() const {
    double sum = 0;
    for (const char digit : whole) {
        sum = digit == ',' ? sum : sum * 10 + (digit - '0');
    }
    double place = 1;
    for (const char digit : fraction.substr(fraction.empty() ? 0 : 1)) {
        place /= 10;
        sum += (digit - '0') * place;
    }
    return prefix.find('-') != prefix.npos || prefix.find("−") != prefix.npos ? -sum : sum;
}

std::optional<Number> read_number(std::string_view text) {
    text = trim(text);
    const auto take = [&](std::size_t length) {
        const std::string_view taken = text.substr(0, length);
        text.remove_prefix(length);
        return taken;
    };
    Number number;
    const std::size_t first_sign = prefix_length(text);
    number.prefix = take(first_sign + prefix_length(text.substr(first_sign)));
    // A comma before exactly three digits parts thousands. Any other is a decimal comma.
    std::size_t end = count_digits(text);
    while (end > 0 && text.substr(end).starts_with(',') &&
           count_digits(text.substr(end + 1)) == 3) {
        end += 4;
    }
    number.whole = take(end);
    if (text.starts_with('.') || text.starts_with(',')) {
        const std::size_t decimals = count_digits(text.substr(1));
        number.fraction = take(decimals > 0 ? 1 + decimals : 0);
    }
    number.unit = text;
    if (text.starts_with("e+") || text.starts_with("e-")) {
        take(2 + count_digits(text.substr(2)));
    }
    take(text.starts_with(' ') ? 1 : 0);
    if (number.whole.empty() || text.find_first_of(" 0123456789") != text.npos) {
        return std::nullopt;
    }
    return number;
}

std::optional<std::size_t> fit_number(Rom rom, std::span<char> text, int width) {
    const std::string_view given(text.data(), text.size());
    auto number = std::ssize(given) > width ? read_number(given) : std::nullopt;
    if (!number || measure(rom, given) <= width) {
        return std::nullopt;
    }
    const int fixed = measure(rom, number->prefix);
    const auto digits = std::ssize(number->whole) + std::ssize(number->fraction);
    if (measure(rom, trim(number->unit)) > longest_unit) {
        if (given.find_first_not_of(' ') + fixed + digits <= static_cast<std::size_t>(width)) {
            return std::nullopt;
        }
        number->unit = {};
    }

    const int room = width - fixed - measure(rom, number->unit);
    const auto rewrite = [&](std::string_view figures) {
        char* end = text.data();
        for (const std::string_view part : {number->prefix, figures, number->unit}) {
            end = std::char_traits<char>::move(end, part.data(), part.size()) + part.size();
        }
        return static_cast<std::size_t>(end - text.data());
    };
    if (digits <= room) {
        return rewrite({number->whole.data(), static_cast<std::size_t>(digits)});
    }
    // A double holds no more digits than this, and would make the rest up.
    constexpr int exact_digits = 15;
    const int most = std::min(room, exact_digits);
    const int decimals_given = static_cast<int>(number->fraction.size()) - 1;
    for (int decimals = std::min(decimals_given - 1, most); decimals >= 0; --decimals) {
        const Text rounded(std::abs(number->value()), decimals);
        if (std::ssize(rounded.view()) <= most) {
            std::array<char, exact_digits> figures{};
            std::ranges::replace_copy(rounded.view(), figures.begin(), '.', number->fraction[0]);
            if (number->value() < 0 && number->prefix == "-" &&
                rounded.view().find_first_not_of("0.") == std::string_view::npos) {
                number->prefix.remove_prefix(1);
            }
            return rewrite({figures.data(), rounded.view().size()});
        }
    }
    const auto marks = std::min<std::size_t>(width, text.size());
    std::fill_n(text.begin(), marks, '#');
    return marks;
}

} // namespace lcdctl
