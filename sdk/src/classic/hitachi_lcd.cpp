// SPDX-License-Identifier: MIT
#include <lcdctl/error.hpp>
#include <lcdctl/hitachi_lcd.hpp>

#include "panel/device.hpp"
#include "panel/modes.hpp"
#include "text/core.hpp"
#include "text/utf8.hpp"

#include <algorithm>
#include <iterator>
#include <new>
#include <optional>

namespace lcdctl {
namespace {

/// On two rows, basicLCD promises this many columns whatever the glass shows.
constexpr int promised_columns = 20;

FT_STATUS status_of(int number, bool opened) {
    if (number == EINVAL) {
        return FT_INVALID_PARAMETER;
    }
    if (number == ENOMEM || number == EMFILE || number == ENFILE) {
        return FT_INSUFFICIENT_RESOURCES;
    }
    if (opened) {
        return FT_IO_ERROR;
    }
    const bool absent = number == ENOENT || number == ENOTDIR || number == ENXIO ||
                        number == ENODEV || number == ENOTTY;
    return absent ? FT_DEVICE_NOT_FOUND : FT_DEVICE_NOT_OPENED;
}

bool is_valid(const Info& info, Position cell) {
    const int columns = info.rows == 2 ? std::max(info.columns, promised_columns) : info.columns;
    return cell.row >= 0 && cell.row < info.rows && cell.column >= 0 && cell.column < columns;
}

void print(Device& device, std::string_view text) {
    std::string shown;
    std::ranges::remove_copy_if(text, std::back_inserter(shown), is_control);
    if (shown.empty()) {
        return;
    }
    // Only the end can stay on the screen, and one request holds many screens of it.
    std::string_view end = shown;
    if (end.size() > LCDCTL_MAX_TEXT) {
        end.remove_prefix(first_bytes(end, end.size() - LCDCTL_MAX_TEXT + 3).size());
    }
    device.put_text(end, LCDCTL_TEXT_KEEP_END);
}

void move_by_rows(Device& device, int rows) {
    const Position from = device.cursor();
    const int row = std::clamp(from.row + rows, 0, device.info().rows - 1);
    if (row != from.row) {
        const bool valid = is_valid(device.info(), {row, from.column});
        device.set_cursor({row, valid ? from.column : device.info().columns - 1});
    }
}

void start_panel(Device& panel) {
    panel.home_with({LCDCTL_CLEAR, LCDCTL_ENTRY_MODE | LCDCTL_ENTRY_INCREMENT,
                     LCDCTL_DISPLAY_CONTROL | LCDCTL_DISPLAY_ON});
    panel.access<LCDCTL_IOC_DISPLAY_CONTROL>(LCDCTL_CURRENT,
                                             LCDCTL_DISPLAY_ON | LCDCTL_DISPLAY_CURSOR);
}

} // namespace

class HitachiLCD::Impl {
public:
    std::string name; ///< as it was given: an attachment may come back with another number
    std::unique_ptr<Device> device;
    bool initialised = false;
    FT_STATUS status = FT_OK;
    std::optional<Error> error;

    /// Turns a failure of `action` into the last error.
    template <class Action>
    bool attempt(const Action& action) {
        try {
            action();
            return true;
        } catch (const Error& failure) {
            error = failure;
            status = status_of(failure.code().value(), device != nullptr);
        } catch (const std::exception&) {
            error.reset();
            status = FT_INSUFFICIENT_RESOURCES;
        }
        return false;
    }

    /// Carries on with a panel that has been attached anew, which starts as the first did.
    void follow() {
        attempt([&] {
            auto next = device->detached() ? Device::open_once_there(name, Access::read_write, {})
                                           : nullptr;
            if (next) {
                device = std::move(next);
                start_panel(*device);
            }
        });
    }

    /// Makes a change, keeps `cadd` true whatever came of it, and waits for the glass.
    template <class Action>
    static bool change(HitachiLCD& lcd, const Action& action) {
        Impl* self = lcd.impl_.get();
        if (self == nullptr || !self->device) {
            return false;
        }
        self->follow();
        Device& device = *self->device;
        const bool accepted = self->attempt([&] { action(device); });
        const bool arrived = self->attempt([&] {
            const int read = device.access<LCDCTL_IOC_READ_STATUS>(LCDCTL_CURRENT);
            lcd.cadd = (read & ~LCDCTL_STATUS_BUSY) + 1;
            device.sync();
        });
        return accepted && arrived;
    }
};

HitachiLCD::HitachiLCD() noexcept : HitachiLCD(std::string_view()) {}

HitachiLCD::HitachiLCD(const char* device) noexcept
    : HitachiLCD(std::string_view(device != nullptr ? device : "")) {}

HitachiLCD::HitachiLCD(std::string_view device) noexcept : impl_(new (std::nothrow) Impl) {
    if (!impl_) {
        return;
    }
    const Uncancellable scope;
    impl_->attempt([&] {
        impl_->device = Device::open(device, Access::read_write);
        impl_->name = device.empty() ? impl_->device->name() : device;
    });
    impl_->initialised = Impl::change(*this, start_panel);
}

HitachiLCD::~HitachiLCD() = default;

bool HitachiLCD::lcdInitOk() {
    return impl_ && impl_->initialised;
}

FT_STATUS HitachiLCD::lcdGetError() {
    return impl_ ? impl_->status : FT_STATUS{FT_INSUFFICIENT_RESOURCES};
}

const char* HitachiLCD::lcdGetErrorText() const noexcept {
    if (impl_ && impl_->error) {
        return impl_->error->what();
    }
    return impl_ && impl_->status == FT_OK ? "" : "out of memory; free some and try again";
}

bool HitachiLCD::lcdClear() {
    return Impl::change(*this, [](Device& device) { device.home_with({LCDCTL_CLEAR}); });
}

bool HitachiLCD::lcdClearToEOL() {
    return Impl::change(*this, [](Device& device) {
        const Position from = device.cursor();
        if (from.column < device.info().columns) {
            lcdctl_frame frame{};
            frame.count = 1;
            frame.fields[0].row = byte(from.row);
            frame.fields[0].column = byte(from.column);
            frame.fields[0].width = byte(device.info().columns - from.column);
            device.request<LCDCTL_IOC_PUT_FRAME>(frame);
        }
    });
}

basicLCD& HitachiLCD::operator<<(unsigned char character) {
    const auto text = static_cast<char>(character);
    Impl::change(*this, [&](Device& device) { print(device, {&text, 1}); });
    return *this;
}

basicLCD& HitachiLCD::operator<<(const unsigned char* text) {
    Impl::change(*this, [&](Device& device) {
        if (text == nullptr) {
            device.fail(EINVAL, "the text is a null pointer; pass a string");
        }
        print(device, reinterpret_cast<const char*>(text));
    });
    return *this;
}

bool HitachiLCD::lcdMoveCursorUp() {
    return Impl::change(*this, [](Device& device) { move_by_rows(device, -1); });
}

bool HitachiLCD::lcdMoveCursorDown() {
    return Impl::change(*this, [](Device& device) { move_by_rows(device, 1); });
}

bool HitachiLCD::lcdMoveCursorRight() {
    return Impl::change(*this, [](Device& device) {
        const auto [row, column] = device.cursor();
        device.set_cursor(column + 1 < device.info().columns
                              ? Position{row, column + 1}
                              : Position{(row + 1) % device.info().rows, 0});
    });
}

bool HitachiLCD::lcdMoveCursorLeft() {
    return Impl::change(*this, [](Device& device) {
        const Info& info = device.info();
        const auto [row, column] = device.cursor();
        device.set_cursor(column > 0
                              ? Position{row, column - 1}
                              : Position{(row + info.rows - 1) % info.rows, info.columns - 1});
    });
}

bool HitachiLCD::lcdSetCursorPosition(cursorPosition position) {
    const Position cell{position.row, position.column};
    return impl_ && impl_->device && is_valid(impl_->device->info(), cell) &&
           Impl::change(*this, [&](Device& device) { device.set_cursor(cell); });
}

cursorPosition HitachiLCD::lcdGetCursorPosition() {
    Position cell;
    if (impl_ && impl_->device) {
        impl_->follow();
        impl_->attempt([&] { cell = impl_->device->cursor(); });
    }
    return {cell.row, cell.column};
}

void HitachiLCD::lcdUpdateCursor() {
    Impl::change(*this, [&](Device& device) {
        if (cadd < 1 || cadd > LCDCTL_DDRAM_ADDRESS ||
            hd44780_index(device.raw_info().function, byte(cadd - 1)) < 0) {
            device.fail(EINVAL, "cadd " + std::to_string(cadd) +
                                    " names no cell; set it to a DDRAM address plus 1");
        }
        device.access<LCDCTL_IOC_DDRAM_ADDRESS>(LCDCTL_CURRENT, cadd - 1);
    });
}

} // namespace lcdctl
