// SPDX-License-Identifier: MIT
#include "input/lines.hpp"

#include "os/strings.hpp"
#include "program/failure.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <iconv.h>
#include <utility>

namespace lcdctl::cli {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view byte_order_mark = "\ufeff";
constexpr std::string_view never_utf8 = "\xff";
constexpr char escape = '\033';

constexpr std::array<std::pair<std::string_view, const char*>, 4> marks{{
    {"\xff\xfe\0\0"sv, "UTF-32LE"},
    {"\0\0\xfe\xff"sv, "UTF-32BE"},
    {"\xff\xfe", "UTF-16LE"},
    {"\xfe\xff", "UTF-16BE"},
}};

/// Whether more bytes could make these a byte order mark, or a longer one.
bool may_become_mark(std::string_view head) {
    return std::ranges::any_of(marks, [&](const auto& mark) {
        return mark.first.size() > head.size() && mark.first.starts_with(head);
    });
}

std::string marked_encoding(std::string_view head) {
    for (const auto& [mark, encoding] : marks) {
        if (head.starts_with(mark))
            return encoding;
    }
    return "UTF-8";
}

} // namespace

void LineReader::CloseConverter::operator()(void* converter) const {
    iconv_close(converter);
}

LineReader::LineReader(Sink sink, const std::string& encoding) : sink_(std::move(sink)) {
    if (!encoding.empty())
        use_encoding(encoding);
}

void LineReader::use_encoding(const std::string& encoding) {
    encoding_known_ = true;
    const auto name = join(split(lower(encoding), "-_"), "");
    if (name == "utf8")
        return;
    iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        throw UsageError("unknown encoding " + quote(encoding) +
                         "; give --encoding a name from 'iconv -l', such as latin1");
    converter_.reset(converter);
    unit_ = name.starts_with("utf32") ? 4 : name.starts_with("utf16") ? 2 : 1;
}

void LineReader::feed(std::string_view bytes) {
    undecoded_ += bytes;
    if (!encoding_known_) {
        if (may_become_mark(undecoded_))
            return;
        use_encoding(marked_encoding(undecoded_));
    }
    decode();
}

void LineReader::finish() {
    if (!encoding_known_) {
        use_encoding(marked_encoding(undecoded_));
        decode();
    }
    if (converter_) {
        // Some converters hold a letter back in case an accent follows.
        std::array<char, 16> held{};
        char* out = held.data();
        std::size_t room = held.size();
        iconv(converter_.get(), nullptr, nullptr, &out, &room);
        split_lines({held.data(), held.size() - room});
    }
    if (!std::exchange(undecoded_, {}).empty())
        split_lines(never_utf8);
    if (!line_.empty())
        end_line();
}

void LineReader::decode() {
    if (!converter_) {
        split_lines(undecoded_);
        undecoded_.clear();
        return;
    }
    char* in = undecoded_.data();
    std::size_t left = undecoded_.size();
    for (int error = 0; left > 0 && error != EINVAL;) {
        std::array<char, 4096> text{};
        char* out = text.data();
        std::size_t room = text.size();
        const auto result = iconv(converter_.get(), &in, &left, &out, &room);
        error = result == static_cast<std::size_t>(-1) ? errno : 0;
        split_lines({text.data(), text.size() - room});
        if (error == EILSEQ) {
            split_lines(never_utf8);
            const auto skipped = std::min(unit_, left);
            in += skipped;
            left -= skipped;
        }
    }
    undecoded_.erase(0, undecoded_.size() - left);
}

void LineReader::split_lines(std::string_view text) {
    for (const char c : text) {
        if (c == '\r') {
            if (returns_++ == 0)
                end_line();
            continue;
        }
        const auto returns = std::exchange(returns_, 0);
        if (c == '\n') {
            // CR CR LF, from a file converted twice, is one line end too.
            if (returns == 0)
                end_line();
            continue;
        }
        for (std::size_t i = 1; i < returns; ++i)
            end_line();
        // One byte more than the limit shows whether the limit falls inside a character.
        if (line_.size() <= longest_line)
            line_ += c;
        cut_ = line_.size() > longest_line;
    }
}

void LineReader::end_line() {
    auto text = first_bytes(line_, longest_line);
    while (text.starts_with(byte_order_mark))
        text.remove_prefix(byte_order_mark.size());
    if (text.ends_with('\x1a')) // the end-of-file mark of DOS
        text.remove_suffix(1);
    sink_({trim_end(text), ++number_, std::exchange(cut_, false)});
    line_.clear();
}

void for_each_line(std::string_view bytes, const LineReader::Sink& sink,
                   const std::string& encoding) {
    LineReader reader(sink, encoding);
    reader.feed(bytes);
    reader.finish();
}

std::string with_question_marks(std::string_view text) {
    std::string out;
    for (bool in_bad_character = false; !text.empty();) {
        const auto character = first_character(text);
        // What is left of a character that was cut short gets one mark, not one for each byte.
        const bool continues =
            in_bad_character && (static_cast<unsigned char>(text[0]) & 0xc0U) == 0x80;
        out += character ? text.substr(0, character->length) : continues ? "" : "?";
        in_bad_character = !character;
        text.remove_prefix(character ? character->length : 1);
    }
    return out;
}

std::string plain_text(std::string_view text) {
    constexpr std::size_t tab_stop = 8;
    std::string out;
    std::size_t column = 0;
    while (!text.empty()) {
        std::size_t length = 1;
        if (text[0] == escape) {
            // From a program this is a terminal's Insert Line, and not the start of charlcd's.
            length = text.starts_with("\033[L") ? 3 : escape_length(text);
        } else if (text[0] == '\t') {
            const auto spaces = tab_stop - column % tab_stop;
            out.append(spaces, ' ');
            column += spaces;
        } else {
            const auto character = first_character(text);
            length = character ? character->length : 1;
            out += text.substr(0, length);
            ++column;
        }
        text.remove_prefix(length);
    }
    return out;
}

} // namespace lcdctl::cli
