// SPDX-License-Identifier: MIT
#pragma once

#include <lcdctl/export.hpp>

#include <memory>
#include <string>
#include <string_view>
#include <system_error>

namespace lcdctl {

/// What the library throws. code() holds the errno:
///
///     ENOENT      no such panel or keypad      EINVAL      a bad value; nothing has changed
///     EACCES      no permission                EOPNOTSUPP  the panel lacks the feature
///     ENOTTY      not a node of this driver    EIO         the panel does not answer
///     EBADF       read-only, closed or moved   ENODEV      it has been detached
///     E2BIG       too much for one request     EBUSY       the keypad is taken; not for a layer
///     ENOSPC      too many layers or alerts    ENODATA     a `sim:` keypad has reached its end
///     EINTR       a signal ended an Interruptible wait
class LCDCTL_API Error : public std::system_error {
public:
    Error(int number, std::string_view device, std::string_view message);

    /// One line, "DEVICE: cause; cure", with no control characters: safe to print.
    [[nodiscard]] const char* what() const noexcept override;

    /// The device as it was named; empty if the mistake concerns none.
    [[nodiscard]] const std::string& device() const noexcept;

private:
    struct Impl;
    std::shared_ptr<const Impl> impl_;
};

} // namespace lcdctl
