// SPDX-License-Identifier: MIT
#include "c/boundary.hpp"

#include <lcdctl/panels.hpp>
#include <lcdctl/utf8.hpp>

#include "os/strings.hpp"

#include <cstring>

namespace lcdctl::c {
namespace {

// No destructor, so that it still serves a program's atexit() handlers.
thread_local std::array<char, 512> last_error;
thread_local int last_number = 0;
thread_local unsigned failure_count = 0;

void note(int number, std::string_view message) noexcept {
    const std::string_view kept = first_bytes(message, last_error.size() - 1);
    last_error[kept.copy(last_error.data(), kept.size())] = '\0';
    errno = last_number = number;
    ++failure_count;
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

void call_back(const std::function<int()>& callback) {
    const unsigned before = failure_count;
    errno = 0;
    if (callback() >= 0) {
        return;
    }
    if (failure_count != before) {
        throw Error(last_number, {}, last_error.data());
    }
    const int number = errno != 0 ? errno : ECANCELED;
    throw Error(number, {},
                "a callback failed: " + std::generic_category().message(number) +
                    "; have it give 0 to go on");
}

std::string c_text(std::string_view text) {
    std::string spelt;
    for (const char& byte : text) {
        spelt += byte == '\0' ? LCDCTL_GLYPH_0 : std::string_view(&byte, 1);
    }
    return spelt;
}

char* hand_out(const std::vector<std::string>& rows) {
    char* copy = ::strdup(c_text(join(rows, "\n")).c_str());
    return copy != nullptr ? copy : throw std::bad_alloc();
}

} // namespace lcdctl::c

const char* lcdctl_version() {
    return lcdctl::version();
}

const char* lcdctl_last_error() {
    return lcdctl::c::last_error.data();
}
