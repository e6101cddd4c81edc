// SPDX-License-Identifier: MIT
// The command's errors. Each message is one line: the cause, a semicolon, the cure.
#pragma once

#include <lcdctl/utf8.hpp>

#include <stdexcept>
#include <string>
#include <string_view>

namespace lcdctl::cli {

/// Exit status 1.
class Failure : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Exit status 2: the command line is at fault.
class UsageError : public Failure {
public:
    using Failure::Failure;
};

/// printable(), in quotes, and shortened if it would swamp a message.
std::string quote(std::string_view text);

/// What strerror() says, as part of a sentence.
std::string reason(int error);

} // namespace lcdctl::cli
