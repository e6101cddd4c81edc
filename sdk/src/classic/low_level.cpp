// SPDX-License-Identifier: MIT
#include <lcdctl/display.hpp>
#include <lcdctl/low_level.hpp>
#include <lcdctl/panels.hpp>

#include "c/boundary.hpp"
#include "panel/sim_registry.hpp"

struct lcdHandle {
    lcdctl::Display display;
};

using lcdctl::c::attempt;

namespace {

lcdHandle* open_handle(std::string_view device) {
    return new lcdHandle{lcdctl::Display(device)};
}

} // namespace

lcdHandle* lcdInit(int n) noexcept {
    return attempt([&] {
        const std::string chosen = lcdctl::default_device();
        const bool simulated = n == 0 && chosen.starts_with(lcdctl::sim_prefix);
        return open_handle(simulated ? chosen : "/dev/lcd" + std::to_string(n));
    });
}

lcdHandle* lcdOpen(const char* device) noexcept {
    return attempt([&] { return open_handle(device != nullptr ? device : ""); });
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
    return attempt([&] {
               if (rs == LCD_RS_INSTRUCTION) {
                   handle->display.write_instruction(byte);
               } else {
                   handle->display.write_data(byte);
               }
               handle->display.sync();
           }) == 0;
}
