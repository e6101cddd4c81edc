// SPDX-License-Identifier: MIT
#include "lcdd/words.hpp"

#include <algorithm>
#include <climits>
#include <cstdlib>
#include <utility>

namespace lcdctl::cli::lcdd {

std::optional<Words> words_of(std::string_view line) {
    Words words;
    bool in_word = false;
    char closing = '\0';
    for (std::size_t at = 0; at < line.size(); ++at) {
        const char c = line[at];
        if (closing != '\0' ? c == closing : c == ' ' || c == '\t') {
            in_word = false;
            closing = '\0';
            continue;
        }
        if (!std::exchange(in_word, true))
            words.emplace_back();
        if (c == '\\') {
            if (++at == line.size())
                return std::nullopt;
            const char next = line[at];
            words.back() += next == 'n' ? '\n' : next == 'r' ? '\r' : next == 't' ? '\t' : next;
        } else if (closing == '\0' && (c == '"' || c == '{')) {
            closing = c == '{' ? '}' : '"';
        } else {
            words.back() += c;
        }
    }
    return closing == '\0' ? std::optional(std::move(words)) : std::nullopt;
}

int leading_number(const std::string& word) {
    constexpr long long largest = 10'000'000;
    return static_cast<int>(std::clamp(std::strtoll(word.c_str(), nullptr, 10), -largest, largest));
}

std::optional<int> whole_number(const std::string& word) {
    char* end = nullptr;
    const long long number = std::strtoll(word.c_str(), &end, 0);
    if (word.empty() || *end != '\0')
        return std::nullopt;
    return static_cast<int>(std::clamp<long long>(number, INT_MIN, INT_MAX));
}

std::string_view without_dash(std::string_view option) {
    return option.substr(option.starts_with('-') ? 1 : 0);
}

} // namespace lcdctl::cli::lcdd
