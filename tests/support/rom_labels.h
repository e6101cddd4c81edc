// SPDX-License-Identifier: MIT
#pragma once

#include <string_view>

namespace lcdtest {

/// The character that a code from 0x10 up looks like; U+E000 plus the code if it is like none.
char32_t romLabel(std::string_view rom, int code);

bool lookAlike(char32_t a, char32_t b);

} // namespace lcdtest
