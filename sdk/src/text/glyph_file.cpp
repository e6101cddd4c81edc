// SPDX-License-Identifier: MIT
#include <lcdctl/error.hpp>
#include <lcdctl/glyph_file.hpp>
#include <lcdctl/utf8.hpp>

#include "os/strings.hpp"
#include "text/glyph_lists.hpp"

#include <algorithm>
#include <map>

namespace lcdctl {
namespace {

constexpr std::size_t glyph_width = 5;
constexpr unsigned full_row = 0x1f;

Error bad_glyph(const std::string& message) {
    return {EINVAL, {}, message};
}

bool made_of(std::string_view word, std::string_view characters) {
    return word.find_first_not_of(characters) == std::string_view::npos;
}

unsigned picture_row(std::string_view word) {
    if (word.size() != glyph_width)
        throw bad_glyph("the row " + quote(word) +
                        " is not five dots wide; write five of # and ., or a comment after //");
    unsigned row = 0;
    for (const char dot : word)
        row = row << 1 | (dot == '#' ? 1 : 0);
    return row;
}

/// Between the braces of a C array, where a bare number is decimal, or outside, where it is hex.
std::optional<unsigned long long> number_row(std::string_view word, bool in_array) {
    if (word.starts_with("0x"))
        return to_number(word);
    // "0b" alone is the hex row 11.
    if (word.size() > 2 && (word.starts_with("0b") || word.starts_with('b')))
        return to_number(word.substr(word.find('b') + 1), 2);
    if (in_array)
        return to_number(word, word.starts_with('0') ? 8 : 10);
    if (word.size() == glyph_width)
        return to_number(word, 2);
    return word.size() == 2 ? to_number(word, 16) : std::nullopt;
}

/// A file that is a glyph and nothing else, in which a bare number is two hex digits.
class PlainReader {
public:
    void take_line(std::string_view text) {
        text = trim(text.substr(0, text.find("//")));
        if (const auto declaration = text.find("] ="); declaration != std::string_view::npos)
            text.remove_prefix(declaration + 3);
        if (const auto brace = text.find('{'); brace != std::string_view::npos) {
            text.remove_prefix(brace + 1);
            in_array_ = true;
        }
        for (const auto& word : split(text, " \t,;/}\"'"))
            take_word(word);
        in_array_ = in_array_ && text.find('}') == std::string_view::npos;
    }

    [[nodiscard]] const std::vector<std::uint8_t>& rows() const { return rows_; }
    [[nodiscard]] bool could_be_decimal() const { return could_be_decimal_; }

private:
    void take_word(std::string_view word) {
        constexpr std::size_t shortest_run = 8;
        could_be_decimal_ = could_be_decimal_ && !in_array_ && word.size() == 2 && word[0] == '1' &&
                            made_of(word, "0123456789");
        if (made_of(word, "#.")) {
            rows_.push_back(static_cast<std::uint8_t>(picture_row(word)));
        } else if (word.size() >= shortest_run && word.size() % 2 == 0 && !in_array_ &&
                   made_of(lower(word), "0123456789abcdef")) {
            for (; !word.empty(); word.remove_prefix(2))
                take_number(word.substr(0, 2));
        } else {
            take_number(word);
        }
    }

    void take_number(std::string_view word) {
        const auto row = number_row(lower(word), in_array_);
        if (!row)
            throw bad_glyph(quote(word) +
                            " is not a row of a glyph; write five of # and ., or two hex digits");
        // The controller takes the low five bits of a byte. A bare 20 is more likely decimal.
        if (*row > (in_array_ || word.size() > 2 ? UINT8_MAX : full_row))
            throw bad_glyph("the row " + quote(word) +
                            " is wider than five dots; in hex a row is 00 to 1f");
        rows_.push_back(static_cast<std::uint8_t>(*row & full_row));
    }

    std::vector<std::uint8_t> rows_;
    bool in_array_ = false;
    bool could_be_decimal_ = true;
};

Error on_line(std::size_t number, const std::string& message, int code = EINVAL) {
    return {code, {}, "line " + std::to_string(number) + ": " + message};
}

Error wrong_count(std::size_t count) {
    return bad_glyph("the glyph has " + std::to_string(count) + (count == 1 ? " row" : " rows") +
                     "; give 8 (10 or 11 for the 5x10 font), with ..... for an empty one");
}

bool is_whole(std::size_t rows) {
    return rows == 8 || rows == 10 || rows == 11;
}

std::vector<std::uint8_t> read_plain(const std::vector<std::string>& lines, bool* doubtful) {
    PlainReader reader;
    for (std::size_t index = 0; index < lines.size(); ++index) {
        try {
            reader.take_line(lines[index]);
        } catch (const Error& failure) {
            throw on_line(index + 1, failure.what());
        }
    }
    if (!is_whole(reader.rows().size()))
        throw wrong_count(reader.rows().size());
    if (doubtful != nullptr)
        *doubtful = reader.could_be_decimal();
    return reader.rows();
}

/// The base of a list's numbers that have no prefix. One list has one.
int bare_base(const List& list, bool decimal) {
    const auto any = [&](const auto& test) {
        return std::ranges::any_of(list.words, test, &Word::text);
    };
    const auto bare = [](const std::string& word) { return made_of(word, "0123456789"); };
    if (!any([](const auto& word) { return word.size() < glyph_width || !made_of(word, "01"); }))
        return 2;
    if (list.is_array || decimal)
        return 10;
    // Hex has a letter or a leading zero, and no row from 20 up.
    if (any([&](const auto& word) {
            return word.size() <= 2 && (!bare(word) || (word.size() == 2 && word[0] == '0'));
        }))
        return 16;
    const auto doubtful = std::ranges::find_if(list.words, [&](const Word& word) {
        return word.text.size() == 2 && word.text[0] == '1' && bare(word.text);
    });
    if (doubtful == list.words.end() ||
        any([&](const auto& word) { return word.size() == 2 && word[0] > '1'; }))
        return 10;
    throw on_line(doubtful->line,
                  quote(doubtful->text) +
                      " may be decimal or hex; write 0x before each row, or say decimal",
                  EDOM);
}

std::optional<unsigned long long> list_row(const std::string& word, int base) {
    std::string_view text = word;
    if (picture_width(text) == glyph_width) {
        unsigned row = 0;
        while (const auto dot = first_character(text)) {
            row = row << 1 | (dark_dots.find(dot->value) != std::u32string_view::npos ? 1 : 0);
            text.remove_prefix(dot->length);
        }
        return row;
    }
    if (text.starts_with("0x") || text.starts_with("\\x"))
        return to_number(text.substr(2), 16);
    if (text.size() > 2 && (text.starts_with("0b") || text.starts_with('b')))
        return to_number(text.substr(text.find('b') + 1), 2);
    return to_number(text, base);
}

std::vector<std::uint8_t> read_list(const List& list, bool decimal) {
    const int base = bare_base(list, decimal);
    std::vector<std::uint8_t> rows;
    for (const auto& [word, line] : list.words) {
        const auto row = list_row(lower(word), base);
        if (!row)
            throw on_line(line,
                          quote(word) + " is not a row of a glyph; write a number from 0 to 31");
        const bool is_byte = is_whole(list.words.size()) && (list.is_array || word.size() > 2);
        if (*row > (is_byte ? UINT8_MAX : full_row))
            throw on_line(line,
                          "the row " + quote(word) + " is wider than five dots; a row is 0 to 31");
        rows.push_back(static_cast<std::uint8_t>(*row & full_row));
    }
    if (list.is_array && rows.size() < 10)
        rows.resize(rows.size() <= 8 ? 8 : 10);
    if (!is_whole(rows.size()))
        throw on_line(list.words.front().line, wrong_count(rows.size()).what());
    return rows;
}

/// The lists that may be glyphs. Beside one of a glyph's length, a short one is pins or a size.
std::vector<List> candidates(const std::vector<std::string>& lines, bool named) {
    constexpr std::size_t nearly_whole = 7;
    auto lists = find_lists(lines);
    const auto is_short = [](const List& list) { return list.words.size() < nearly_whole; };
    const bool all_short = std::ranges::all_of(lists, is_short);
    std::erase_if(lists, [&](const List& list) {
        return is_short(list) && !(list.is_array && (all_short || named));
    });
    // The rows of a table, or lists with no names, go by their places.
    std::map<std::string, int> uses;
    for (const auto& list : lists)
        ++uses[list.name];
    std::map<std::string, int> seen;
    for (auto& list : lists) {
        if (const auto name = list.name; uses[name] > 1 || name.empty())
            list.name += std::to_string(seen[name]++);
    }
    return lists;
}

std::string listing(const std::vector<List>& lists) {
    constexpr std::size_t most = 12;
    std::vector<std::string> names;
    for (const auto& list : lists) {
        if (names.size() < most)
            names.push_back(quote(list.name) + " (line " + std::to_string(list.words.front().line) +
                            ')');
    }
    return join(names, ", ") + (lists.size() > most ? ", ..." : "");
}

} // namespace

std::vector<std::uint8_t> parse_glyph(std::string_view text, const GlyphOptions& options,
                                      bool* doubtful) {
    constexpr std::size_t longest_line = 4096;
    constexpr std::string_view byte_order_mark = "\ufeff";
    text.remove_prefix(text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
    std::vector<std::string> lines;
    for (const auto line : items_of(text, '\n')) {
        if (line.size() > longest_line)
            throw on_line(lines.size() + 1, "the line is too long; write a row to a line");
        lines.emplace_back(trim_end(line));
    }

    const auto lists = candidates(lines, !options.name.empty());
    if (!options.name.empty()) {
        auto named = std::ranges::find(lists, options.name, &List::name);
        if (const auto place = to_number(options.name, 10);
            named == lists.end() && place && *place < lists.size())
            named = lists.begin() + static_cast<std::ptrdiff_t>(*place);
        if (named == lists.end())
            throw bad_glyph("no glyph is called " + quote(options.name) + "; " +
                            (lists.empty() ? "give no name" : "give one of " + listing(lists)));
        return read_list(*named, options.decimal);
    }
    try {
        if (!options.decimal || lists.empty())
            return read_plain(lines, doubtful);
    } catch (const Error&) {
        if (lists.empty() || (lists.size() == 1 && !lists[0].is_array && lists[0].words.size() < 8))
            throw;
    }
    if (lists.size() > 1)
        throw Error(ENOTUNIQ, {},
                    "there are " + std::to_string(lists.size()) + " glyphs, " + listing(lists) +
                        "; pick one by its name");
    return read_list(lists[0], options.decimal);
}

} // namespace lcdctl
