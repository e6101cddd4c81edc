// SPDX-License-Identifier: MIT
#include <lcdctl/display.hpp>
#include <lcdctl/low_level.hpp>
#include <lcdctl/panels.hpp>

#include "c/boundary.hpp"
#include "panel/display_impl.hpp"
#include "panel/sim_registry.hpp"

struct lcdHandle {
    lcdctl::Display display;
};

namespace {

/// These functions have promised not to throw, so a thread cannot be cancelled in them.
template <class Action>
auto without_throwing(const Action& action) noexcept {
    const lcdctl::Uncancellable scope;
    return lcdctl::c::attempt(action);
}

lcdHandle* open_handle(std::string_view device) {
    return new lcdHandle{lcdctl::Display(device)};
}

} // namespace

lcdHandle* lcdInit(int n) noexcept {
    return without_throwing([&] {
        const std::string chosen = lcdctl::default_device();
        const bool simulated = n == 0 && chosen.starts_with(lcdctl::sim_prefix);
        return open_handle(simulated ? chosen : "/dev/lcd" + std::to_string(n));
    });
}

lcdHandle* lcdOpen(const char* device) noexcept {
    return without_throwing([&] { return open_handle(device != nullptr ? device : ""); });
}

void lcdClose(lcdHandle* handle) noexcept {
    delete handle;
}

bool lcdWriteIR(lcdHandle* handle, unsigned char byte) noexcept {
    return lcdWriteByte(handle, byte, LCD_RS_INSTRUCTION);
}

bool lcdWriteDR(lcdHandle* handle, unsigned char byte) noexcept {
    return lcdWriteByte(handle, byte, LCD_RS_DATA);
}

bool lcdWriteByte(lcdHandle* handle, unsigned char byte, int rs) noexcept {
    if (handle == nullptr) {
        errno = EBADF;
        return false;
    }
    return without_throwing([&] {
               lcdctl::follow_panel(handle->display);
               if (rs == LCD_RS_INSTRUCTION) {
                   handle->display.write_instruction(byte);
               } else {
                   handle->display.write_data(byte);
               }
               handle->display.sync();
           }) == 0;
}
