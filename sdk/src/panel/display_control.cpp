// SPDX-License-Identifier: MIT
// Display: the cursor, the modes, glyphs and light.
#include "panel/display_impl.hpp"
#include "panel/modes.hpp"
#include "text/core.hpp"

#include <algorithm>

namespace lcdctl {
namespace {

/// How many steps to the right, from 0 to `ring` - 1, come to the same as that move.
int steps_right(Direction direction, int count, int ring) {
    const int steps = direction == Direction::right ? count % ring : -(count % ring);
    return (steps + ring) % ring;
}

void repeat(Device& device, lcdctl_target target, int instruction, int count) {
    lcdctl_batch batch{};
    batch.count = static_cast<std::uint32_t>(count);
    std::fill_n(batch.ops, count,
                lcdctl_op{LCDCTL_OP_INSTRUCTION, byte(target), byte(instruction), 0});
    device.request<LCDCTL_IOC_BATCH>(batch);
}

void require_backlight(const Device& device) {
    if (!device.info().has_backlight) {
        device.fail(EOPNOTSUPP, "the backlight cannot be switched; wire it to a pin, and "
                                "name that pin in the panel's description");
    }
}

void require_levels(const Display& display, const lcdctl_light& light) {
    if (!display.dimmable() && std::ranges::any_of(light.level, [](int level) {
            return level != 0 && level != LCDCTL_MAX_LEVEL;
        })) {
        throw Error(EOPNOTSUPP, display.device(),
                    "the backlight can only switch; turn it on or off, or wire it to a PWM pin");
    }
}

std::uint32_t light_time(const Device& device, std::chrono::milliseconds time) {
    require_backlight(device);
    if (time.count() < 1 || time.count() > UINT32_MAX) {
        device.fail(EINVAL, "the time is out of range; use a millisecond to 49 days");
    }
    return static_cast<std::uint32_t>(time.count());
}

} // namespace

Position Display::cursor() const {
    return impl().lock()->cursor();
}

void Display::move_to(Position cell) {
    impl().check(cell);
    impl().lock()->set_cursor(cell);
}

void Display::move_to_line(int line, int position) {
    impl().refuse_window("move_to_line()");
    check_index(device(), "line", line, info().lines);
    check_index(device(), "position", position, info().line_length);
    const auto device = impl().lock();
    device->hand_over_cursor({std::min(line, rows() - 1), position});
    device->access<LCDCTL_IOC_DDRAM_ADDRESS>(line / 2, line % 2 * HD44780_SECOND_LINE + position);
}

void Display::home() {
    if (impl().windowed) {
        move_to({0, 0});
    } else {
        impl().lock()->home_with({LCDCTL_HOME});
    }
}

void Display::move_cursor(Direction direction, int count) {
    const auto device = impl().lock();
    if (!impl().windowed) {
        repeat(*device, LCDCTL_CURRENT, LCDCTL_SHIFT | LCDCTL_SHIFT_RIGHT,
               steps_right(direction, count, HD44780_DDRAM_SIZE));
        return;
    }
    const int cells = rows() * columns();
    const Position from = device->cursor();
    const int to =
        (from.row * columns() + from.column + steps_right(direction, count, cells)) % cells;
    device->set_cursor({to / columns(), to % columns()});
}

// Here and in set_display(), escapes: the instruction sets all its bits, and would undo what
// another window or program has just done to the others.
void Display::set_cursor_style(CursorStyle style) {
    std::string escapes = (bits(style) & LCDCTL_DISPLAY_CURSOR) != 0 ? "\033[LC" : "\033[Lc";
    escapes += (bits(style) & LCDCTL_DISPLAY_BLINK) != 0 ? "\033[LB" : "\033[Lb";
    impl().lock()->write(escapes);
}

void Display::clear() {
    if (impl().windowed) {
        draw(Frame().clear());
    } else {
        impl().lock()->home_with({LCDCTL_CLEAR});
    }
}

void Display::set_display(bool on) {
    impl().lock()->write(on ? "\033[LD" : "\033[Ld");
}

void Display::shift_text(Direction direction, int count) {
    repeat(*impl().lock(), LCDCTL_BOTH, LCDCTL_SHIFT | LCDCTL_SHIFT_DISPLAY | LCDCTL_SHIFT_RIGHT,
           steps_right(direction, count, info().line_length));
}

void Display::shift_view(Direction direction, int count) {
    shift_text(direction == Direction::left ? Direction::right : Direction::left, count);
}

void Display::set_entry_mode(EntryMode mode) {
    impl().lock()->access<LCDCTL_IOC_ENTRY_MODE>(LCDCTL_BOTH, bits(mode));
}

void Display::define_glyph(int slot, const Glyph& dots) {
    check_index(device(), "glyph slot", slot, info().glyph_slots);
    lcdctl_glyph request{};
    request.slot = byte(slot);
    for (int row = 0; row < LCDCTL_MAX_GLYPH_ROWS; ++row) {
        if (dots.at(row) > HD44780_GLYPH_DOTS) {
            impl().device->fail(EINVAL, "row " + std::to_string(row) +
                                            " of the glyph is over five dots wide; use 0 to 0x1f");
        }
        if (dots.at(row) != 0 && row >= info().glyph_rows) {
            impl().device->fail(EINVAL, "the glyph is too tall; give " +
                                            std::to_string(info().glyph_rows) + " rows");
        }
        request.rows[row] = dots.at(row);
    }
    impl().lock()->request<LCDCTL_IOC_DEFINE_GLYPH>(request);
}

void Display::release_glyph(int slot) {
    check_index(device(), "glyph slot", slot, info().glyph_slots);
    lcdctl_glyph request{};
    request.slot = byte(slot);
    impl().lock()->request<LCDCTL_IOC_RELEASE_GLYPH>(request);
}

void Display::set_backlight(bool on) {
    require_backlight(*impl().device);
    lcdctl_backlight request{.on = byte(on), .colour = 0, .reserved = {}};
    impl().lock()->request<LCDCTL_IOC_SET_BACKLIGHT>(request);
}

void Display::set_backlight(Colour colour) {
    if (!info().has_colour) {
        impl().device->fail(EOPNOTSUPP, "the backlight has no colours; switch it on or off");
    }
    lcdctl_backlight request{.on = 1, .colour = byte(colour), .reserved = {}};
    impl().lock()->request<LCDCTL_IOC_SET_BACKLIGHT>(request);
}

bool Display::dimmable() const {
    return (impl().device->raw_info().features & LCDCTL_FEATURE_DIMMING) != 0;
}

void Display::set_light(Light light) {
    lcdctl_light request{{light.red, light.green, light.blue}, LCDCTL_LIGHT_LEVELS, 0, {}};
    require_backlight(*impl().device);
    if (!info().has_colour && (light.red != light.green || light.red != light.blue)) {
        impl().device->fail(EOPNOTSUPP, "the backlight has no colours; switch it on or off");
    }
    require_levels(*this, request);
    impl().lock()->request<LCDCTL_IOC_SET_LIGHT>(request);
}

void Display::set_brightness(int level) {
    require_backlight(*impl().device);
    check_range(device(), "brightness", level, 0, LCDCTL_MAX_LEVEL);
    lcdctl_light request{{byte(level), byte(level), byte(level)}, LCDCTL_LIGHT_BRIGHTNESS, 0, {}};
    require_levels(*this, request);
    impl().lock()->request<LCDCTL_IOC_SET_LIGHT>(request);
}

void Display::sleep_light() {
    require_backlight(*impl().device);
    lcdctl_light request{{}, LCDCTL_LIGHT_SLEEP, 0, {}};
    impl().lock()->request<LCDCTL_IOC_SET_LIGHT>(request);
}

void Display::sleep_light(std::chrono::milliseconds awake) {
    lcdctl_light request{{}, LCDCTL_LIGHT_SLEEP, light_time(*impl().device, awake), {}};
    impl().lock()->request<LCDCTL_IOC_SET_LIGHT>(request);
}

void Display::light_for(std::chrono::milliseconds time) {
    lcdctl_light request{{}, 0, light_time(*impl().device, time), {}};
    impl().lock()->request<LCDCTL_IOC_SET_LIGHT>(request);
}

void Display::set_contrast(int level) {
    if (!info().has_contrast) {
        impl().device->fail(EOPNOTSUPP,
                            "this controller has no contrast setting; turn the knob on the panel");
    }
    check_range(device(), "contrast", level, 0, LCDCTL_MAX_CONTRAST);
    lcdctl_contrast request{.level = byte(level), .reserved = {}};
    impl().lock()->request<LCDCTL_IOC_SET_CONTRAST>(request);
}

} // namespace lcdctl
