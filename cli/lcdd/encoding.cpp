// SPDX-License-Identifier: MIT
#include "lcdd/encoding.hpp"

#include "program/failure.hpp"

#include <array>
#include <cerrno>
#include <cstdint>
#include <iconv.h>

namespace lcdctl::cli::lcdd {
namespace {

std::shared_ptr<void> open_converter(const std::string& to, const std::string& from) {
    iconv_t converter = iconv_open(to.c_str(), from.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        return nullptr;
    return {converter, iconv_close};
}

std::string convert(void* converter, std::string bytes) {
    std::string converted;
    char* in = bytes.data();
    std::size_t left = bytes.size();
    for (bool ended = false; !ended;) {
        std::array<char, 256> block{};
        char* out = block.data();
        std::size_t room = block.size();
        // The last call gives up a letter that was held back in case an accent followed.
        ended = left == 0;
        const auto result = iconv(converter, ended ? nullptr : &in, &left, &out, &room);
        const bool invalid = !ended && result == static_cast<std::size_t>(-1) && errno != E2BIG;
        converted.append(block.data(), out);
        if (invalid && left > 0) {
            converted += '?';
            ++in;
            --left;
        }
    }
    return converted;
}

} // namespace

Encoding::Encoding(const std::string& name)
    : decoder_(open_converter("UTF-8", name)), encoder_(open_converter(name, "UTF-8")) {
    if (!decoder_ || !encoder_ || decode("hello") != "hello")
        throw UsageError(
            "clients cannot speak in the encoding " + quote(name) +
            "; give --encoding one from 'iconv -l' that includes ASCII, such as utf-8");
}

std::string Encoding::decode(std::string_view bytes) const {
    const std::string converted = convert(decoder_.get(), std::string(bytes));
    std::string text;
    for (std::string_view rest = converted; !rest.empty();) {
        const auto [value, length] = first_character(rest).value_or(Character{0, 1});
        const bool control = value < U' ' || (value >= 0x7f && value < 0xa0);
        text += control ? " " : rest.substr(0, length);
        rest.remove_prefix(length);
    }
    return text;
}

std::string Encoding::encode(std::string_view text) const {
    return convert(encoder_.get(), std::string(text));
}

} // namespace lcdctl::cli::lcdd
