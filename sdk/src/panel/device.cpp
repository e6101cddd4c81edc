// SPDX-License-Identifier: MIT
#include "panel/device.hpp"

#include <lcdctl/error.hpp>
#include <lcdctl/panels.hpp>

#include "panel/node.hpp"
#include "text/core.hpp"

#include <unistd.h>

namespace lcdctl {
namespace {

static_assert(static_cast<int>(Wiring::native_i2c) == LCDCTL_WIRING_NATIVE_I2C);
static_assert(static_cast<int>(Rom::ks0073) == LCDCTL_ROM_KS0073);

Info describe(const lcdctl_info& raw) {
    const int lines_each = (raw.function & LCDCTL_FUNCTION_TWO_LINES) != 0 ? 2 : 1;
    return {
        .rows = raw.rows,
        .columns = raw.columns,
        .controllers = raw.controllers,
        .lines = raw.controllers * lines_each,
        .line_length = HD44780_DDRAM_SIZE / lines_each,
        .hidden_bytes = raw.controllers * HD44780_DDRAM_SIZE - raw.rows * raw.columns,
        .glyph_slots = raw.slots,
        .glyph_rows = raw.glyph_rows,
        .abi_version = static_cast<int>(raw.abi_version),
        .wiring = static_cast<Wiring>(raw.wiring),
        .rom = static_cast<Rom>(raw.rom),
        .simulated = raw.wiring == LCDCTL_WIRING_NONE,
        .eight_bit = (raw.function & LCDCTL_FUNCTION_8BIT) != 0,
        .split_row = (raw.features & LCDCTL_FEATURE_SPLIT_ROW) != 0,
        .has_backlight = (raw.features & LCDCTL_FEATURE_BACKLIGHT) != 0,
        .has_colour = (raw.features & LCDCTL_FEATURE_COLOUR) != 0,
        .has_contrast = (raw.features & LCDCTL_FEATURE_CONTRAST) != 0,
        .has_busy_flag = (raw.features & LCDCTL_FEATURE_BUSY_FLAG) != 0,
    };
}

std::string explain(int number) {
    switch (number) {
    case EIO:
        return "the panel does not answer; check its cable and power, or run 'lcdctl doctor'";
    case ENODEV:
        return "the panel has been detached; attach it and open it again";
    case EBADF:
        return "it is closed, or open for reading only; open it with Access::read_write";
    case EINVAL:
        return "the panel has no such address or controller; 'lcdctl info' describes it";
    case EBUSY:
        return "a layer takes no instruction of the controller; call this on the whole display";
    case ENOSPC:
        return "the panel has 16 layers already; 'lcdctl info' names the programs that hold them";
    case ENOTTY:
        return "the driver does not know this request; install the library's version of it";
    default:
        return std::generic_category().message(number) + "; run 'lcdctl doctor'";
    }
}

} // namespace

std::unique_ptr<Device> Device::open(std::string_view name, Access access) {
    const std::string chosen = panel_path(name);
    auto device = chosen.starts_with(shared_sim_prefix) ? open_shared_device(chosen, access)
                  : chosen.starts_with(sim_prefix) ? open_sim_device(chosen, access, ::getpid())
                                                   : open_kernel_device(chosen, access);
    device->identify();
    return device;
}

std::unique_ptr<Device> Device::open_once_there(std::string_view name, Access access,
                                                std::chrono::milliseconds timeout) {
    constexpr std::chrono::milliseconds between_tries{250};
    for (const Moment deadline = after(timeout);;) {
        try {
            return open(name, access);
        } catch (const Error& error) {
            // A new node is root's until udev has seen it.
            const int number = error.code().value();
            if (number != ENOENT && number != ENODEV && number != ENXIO && number != EACCES) {
                throw;
            }
        }
        if (Clock::now() >= deadline) {
            return nullptr;
        }
        await({}, std::min(deadline, after(between_tries)));
    }
}

std::unique_ptr<Device> Device::reopen() {
    auto device = do_reopen();
    device->identify();
    return device;
}

void Device::identify() {
    const int number = do_request(LCDCTL_IOC_GET_INFO, &raw_info_);
    if (number == ENODEV) {
        check(number);
    }
    // Sizes index arrays later on, so an impostor's are not trusted.
    if (number != 0 || raw_info_.abi_version == 0 || raw_info_.rows == 0 ||
        raw_info_.rows > LCDCTL_MAX_ROWS || raw_info_.columns == 0 ||
        raw_info_.columns > LCDCTL_MAX_COLUMNS) {
        refuse_node(name_, panel_node);
    }
    info_ = describe(raw_info_);
}

bool Device::detached() {
    lcdctl_info unused{};
    return do_request(LCDCTL_IOC_GET_INFO, &unused) == ENODEV;
}

void Device::home_with(std::initializer_list<int> instructions) {
    lcdctl_batch batch{};
    for (const int instruction : instructions) {
        batch.ops[batch.count++] = {LCDCTL_OP_INSTRUCTION, LCDCTL_BOTH,
                                    static_cast<std::uint8_t>(instruction), 0};
    }
    hand_over_cursor({0, 0});
    request<LCDCTL_IOC_BATCH>(batch);
}

void Device::hand_over_cursor(Position position) {
    if (info_.controllers > 1) {
        set_cursor(position);
    }
}

void Device::put_text(std::string_view text, std::uint32_t flags) {
    do {
        lcdctl_text argument{};
        argument.flags = flags;
        argument.length = static_cast<std::uint16_t>(
            text.copy(reinterpret_cast<char*>(argument.text), sizeof(argument.text)));
        text.remove_prefix(argument.length);
        request<LCDCTL_IOC_PUT_TEXT>(argument);
    } while (!text.empty());
}

Position Device::cursor() {
    lcdctl_cursor argument{};
    request<LCDCTL_IOC_GET_CURSOR>(argument);
    return {argument.row, argument.column};
}

void Device::set_cursor(Position position) {
    lcdctl_cursor argument{};
    argument.row = static_cast<std::uint8_t>(position.row);
    argument.column = static_cast<std::uint8_t>(position.column);
    request<LCDCTL_IOC_SET_CURSOR>(argument);
}

void Holder::note(unsigned request, const void* argument) noexcept {
    if (request == LCDCTL_IOC_MAKE_LAYER || request == LCDCTL_IOC_TAKE_KEYS ||
        (request == LCDCTL_IOC_POST_ALERT &&
         (static_cast<const lcdctl_alert*>(argument)->flags & LCDCTL_ALERT_TIED) != 0)) {
        pid_ = ::getpid();
    }
}

bool Holder::is_this_process() const noexcept {
    return pid_ != 0 && pid_ == ::getpid();
}

void Device::fail(int number, std::string_view message) const {
    throw Error(number, name_, message);
}

void Device::check(int number) const {
    if (number != 0) {
        fail(number, explain(number));
    }
}

} // namespace lcdctl
