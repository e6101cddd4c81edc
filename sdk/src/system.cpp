// SPDX-License-Identifier: MIT
#include "system.hpp"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <fstream>

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

namespace lcdctl {

using std::chrono::milliseconds;

Descriptor::~Descriptor() {
    if (number_ >= 0) {
        ::close(number_);
    }
}

Descriptor off_standard_streams(int number) {
    Descriptor opened(number);
    if (number < 0 || number > STDERR_FILENO) {
        return opened;
    }
    return Descriptor(::fcntl(number, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
}

Deadline::Deadline(milliseconds timeout)
    : start_(std::chrono::steady_clock::now()), timeout_(std::max(timeout, milliseconds(0))) {}

milliseconds Deadline::left() const {
    const auto spent = std::chrono::floor<milliseconds>(std::chrono::steady_clock::now() - start_);
    return std::clamp<milliseconds>(timeout_ - spent, milliseconds(0), std::chrono::hours(24));
}

void await(const Descriptor& descriptor, short events, milliseconds timeout) {
    pollfd watched{.fd = descriptor.get(), .events = events, .revents = 0};
    ::poll(&watched, 1, static_cast<int>(timeout.count()));
}

std::string environment(const char* variable) {
    const char* value = ::secure_getenv(variable);
    return value != nullptr ? value : "";
}

std::optional<std::string> first_line(const std::string& path) {
    std::ifstream file(path);
    std::string line;
    if (!std::getline(file, line)) {
        return std::nullopt;
    }
    return line;
}

std::optional<unsigned long long> parse_number(std::string_view digits) {
    unsigned long long number = 0;
    const char* end = digits.data() + digits.size();
    const auto result = std::from_chars(digits.data(), end, number);
    if (result.ec != std::errc() || result.ptr != end) {
        return std::nullopt;
    }
    return number;
}

} // namespace lcdctl
