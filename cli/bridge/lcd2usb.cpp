// SPDX-License-Identifier: MIT
// LCD2USB: vendor requests that carry HD44780 instructions or data.
#include "bridge/protocol.hpp"
#include "bridge/usb_link.hpp"
#include "bridge/wear.hpp"

namespace lcdctl::cli {
namespace {

class Lcd2usb final : public Protocol {
public:
    explicit Lcd2usb(const Target& target) : target_(target) {}

    Link& link() override { return link_; }
    [[nodiscard]] Traits traits() const override { return {.gap = bytes_a_request() == 1 ? 1 : 4}; }

    void greet() override {
        level_.send_again();
        contrast_.send_again();
    }

    void restore_modes() override {
        send(instructions | every_controller(),
             {byte_of(LCDCTL_FUNCTION_SET | target_.info.function), display_on,
              LCDCTL_ENTRY_MODE | LCDCTL_ENTRY_INCREMENT, LCDCTL_HOME});
    }

    void write(int row, int column, Bytes codes) override {
        const auto before_half = std::ptrdiff_t{half() - column};
        const auto rest = before_half > 0 && before_half < std::ssize(codes)
                              ? codes.begin() + before_half
                              : codes.end();
        send_cells(row, column, {codes.begin(), rest});
        if (rest != codes.end())
            send_cells(row, half(), {rest, codes.end()});
    }

    void define(int slot, const Dots& dots) override {
        send(instructions | every_controller(), {byte_of(LCDCTL_CGRAM_ADDRESS + slot * 8)});
        send(data | every_controller(), {dots.begin(), dots.end()});
    }

    void place(const PanelCursor& cursor) override {
        send(instructions | every_controller(), {display_on});
        if (cursor.style != 0)
            send(instructions | controller_of(cursor.row),
                 {address(cursor.row, cursor.column), byte_of(display_on | cursor.style)});
    }

    void light(const Levels& levels) override { level_.want(levels[0]); }
    void contrast(int level) override {
        contrast_.want(static_cast<unsigned>(level * 255 / LCDCTL_MAX_CONTRAST));
    }

    Moment attend() override {
        if (const auto level = level_.take())
            link_.request(set_brightness, *level);
        if (const auto level = contrast_.take())
            link_.request(set_contrast, *level);
        if (Clock::now() >= next_question_) {
            target_.keys->set_pair(link_.ask(get_keys));
            next_question_ = after(between_questions);
        }
        return next_question_;
    }

private:
    static constexpr unsigned instructions = 0x20;
    static constexpr unsigned data = 0x40;
    static constexpr unsigned first_controller = 0x08;
    static constexpr unsigned second_controller = 0x10;
    static constexpr std::uint8_t set_contrast = 0x60;
    static constexpr std::uint8_t set_brightness = 0x68;
    static constexpr std::uint8_t get_keys = 0x88;
    static constexpr std::uint8_t display_on = LCDCTL_DISPLAY_CONTROL | LCDCTL_DISPLAY_ON;
    static constexpr std::chrono::milliseconds between_questions{50};

    /// Clones lose all but one, and nothing on the bus tells them from the original.
    [[nodiscard]] std::size_t bytes_a_request() const {
        return target_.board == "original" ? 4 : 1;
    }

    /// The column at which a split row goes on in the controller's second line; or 0.
    [[nodiscard]] int half() const {
        return (target_.info.features & LCDCTL_FEATURE_SPLIT_ROW) != 0 ? target_.info.columns / 2
                                                                       : 0;
    }

    [[nodiscard]] unsigned every_controller() const {
        return first_controller | controller_of(LCDCTL_MAX_ROWS - 1);
    }

    [[nodiscard]] unsigned controller_of(int row) const {
        return target_.info.controllers > 1 && row >= 2 ? second_controller : first_controller;
    }

    [[nodiscard]] std::uint8_t address(int row, int column) const {
        const int offset = half() != 0 && column >= half() ? 0x40 + column - half() : column;
        return byte_of(LCDCTL_DDRAM_ADDRESS + target_.info.row_address[row] + offset);
    }

    void send_cells(int row, int column, const Bytes& codes) {
        send(instructions | controller_of(row), {address(row, column)});
        send(data | controller_of(row), codes);
    }

    /// A request's two lowest bits are its count less one.
    void send(unsigned request, const Bytes& bytes) {
        for (std::size_t at = 0; at < bytes.size(); at += bytes_a_request()) {
            const auto count = std::min(bytes_a_request(), bytes.size() - at);
            std::uint32_t payload = 0;
            for (std::size_t place = 0; place < count; ++place)
                payload |= std::uint32_t{bytes[at + place]} << 8 * place;
            link_.request(byte_of(request | (count - 1)), payload);
        }
        link_.bytes_sent += bytes.size();
    }

    Target target_;
    UsbLink link_{target_.port};
    StoredSetting level_;
    StoredSetting contrast_;
    Moment next_question_{};
};

} // namespace

std::unique_ptr<Protocol> speak_lcd2usb(const Target& target) {
    return std::make_unique<Lcd2usb>(target);
}

} // namespace lcdctl::cli
