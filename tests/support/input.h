// SPDX-License-Identifier: MIT
// An input device in a guest, with the arrows, Enter, Select and F1. Failures throw.
#pragma once

#include <string>

#include "support/system.h"

namespace lcdtest {

class InputDevice {
public:
    explicit InputDevice(const std::string& name);

    /// @p value is 0 for a release, 1 for a press and 2 for a repeat.
    void send(int code, int value) const;

private:
    File uinput_;
};

} // namespace lcdtest
