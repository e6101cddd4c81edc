// SPDX-License-Identifier: MIT
#include "c/boundary.hpp"

#include <lcdctl/panels.hpp>
#include <lcdctl/utf8.hpp>

#include <cstring>

namespace lcdctl::c {
namespace {

// No destructor, so that it still serves a program's atexit() handlers.
thread_local std::array<char, 512> last_error;

void note(int number, std::string_view message) noexcept {
    const std::string_view kept = first_bytes(message, last_error.size() - 1);
    last_error[kept.copy(last_error.data(), kept.size())] = '\0';
    errno = number;
}

} // namespace

void note_failure() noexcept {
    try {
        throw;
    } catch (const std::system_error& failure) {
        note(failure.code().value(), failure.what());
    } catch (const std::exception&) {
        note(ENOMEM, "out of memory; free some and try again");
    }
}

char* hand_out(const std::vector<std::string>& rows) {
    std::string text;
    for (const std::string& row : rows) {
        text += &row == rows.data() ? "" : "\n";
        for (const char& byte : row) {
            text += byte == '\0' ? LCDCTL_GLYPH_0 : std::string_view(&byte, 1);
        }
    }
    char* copy = ::strdup(text.c_str());
    return copy != nullptr ? copy : throw std::bad_alloc();
}

} // namespace lcdctl::c

const char* lcdctl_version() {
    return lcdctl::version();
}

const char* lcdctl_last_error() {
    return lcdctl::c::last_error.data();
}
