// SPDX-License-Identifier: MIT
// An input device in a guest, with the arrows, Enter, Select, Esc, F1 and a knob. Failures throw.
#pragma once

#include <string>

#include "support/system.h"

namespace lcdtest {

class InputDevice {
public:
    explicit InputDevice(const std::string& name);

    /// @p value is 0 for a release, 1 for a press and 2 for a repeat.
    void send(int code, int value) const;

    /// As a rotary encoder reports it; positive is clockwise.
    void turn(int steps) const;

private:
    void report(int type, int code, int value) const;

    File uinput_;
};

} // namespace lcdtest
