// SPDX-License-Identifier: MIT
// The command's errors. Each message is one line: the cause, a semicolon, the cure.
#pragma once

#include "os/files.hpp"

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

} // namespace lcdctl::cli
