// SPDX-License-Identifier: MIT
#include "support/input.h"

#include <fcntl.h>
#include <linux/uinput.h>
#include <sys/ioctl.h>

#include <array>
#include <cerrno>
#include <system_error>

namespace lcdtest {
namespace {

File openUinput() {
    loadModule("evdev");
    loadModule("uinput");
    return {"/dev/uinput", O_WRONLY};
}

} // namespace

InputDevice::InputDevice(const std::string& name) : uinput_(openUinput()) {
    const int node = uinput_.fd();
    uinput_setup setup{};
    name.copy(setup.name, sizeof(setup.name) - 1);
    bool made = ioctl(node, UI_SET_EVBIT, EV_KEY) == 0 && ioctl(node, UI_SET_EVBIT, EV_REL) == 0 &&
                ioctl(node, UI_SET_RELBIT, REL_X) == 0;
    for (const int code :
         {KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT, KEY_ENTER, KEY_SELECT, KEY_ESC, KEY_F1}) {
        made = made && ioctl(node, UI_SET_KEYBIT, code) == 0;
    }
    if (!made || ioctl(node, UI_DEV_SETUP, &setup) != 0 || ioctl(node, UI_DEV_CREATE) != 0) {
        throw std::system_error(errno, std::generic_category(), "/dev/uinput");
    }
}

void InputDevice::send(int code, int value) const {
    report(EV_KEY, code, value);
}

void InputDevice::turn(int steps) const {
    report(EV_REL, REL_X, steps);
}

void InputDevice::report(int type, int code, int value) const {
    std::array<input_event, 2> events{};
    events[0].type = type;
    events[0].code = code;
    events[0].value = value;
    events[1].type = EV_SYN;
    uinput_.write({reinterpret_cast<const char*>(events.data()), sizeof(events)});
}

} // namespace lcdtest
