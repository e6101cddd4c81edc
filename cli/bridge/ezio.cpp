// SPDX-License-Identifier: MIT
// Portwell's EZIO: 0xFE and an HD44780 instruction, or else a data byte.
#include "bridge/protocol.hpp"
#include "bridge/serial_link.hpp"

namespace lcdctl::cli {
namespace {

class Ezio final : public Protocol {
public:
    explicit Ezio(const Target& target) : target_(target) {}

    Link& link() override { return link_; }
    [[nodiscard]] Traits traits() const override { return {.gap = 2}; }

    // A lone 0xFE that the firmware still holds costs the first question its answer.
    void greet() override {
        for (int tries = 0; tries < 2; ++tries) {
            instruct(begin);
            ask_for_keys();
            if (link_.listen(after(answer_time, link_.idle_at()), [&] { return unanswered_ == 0; }))
                return;
        }
        throw link_.silence();
    }

    void restore_modes() override {
        instruct(begin);
        instruct(LCDCTL_DISPLAY_CONTROL | LCDCTL_DISPLAY_ON);
        instruct(LCDCTL_HOME);
    }

    void write(int row, int column, Bytes codes) override {
        for (auto& code : codes)
            code = code == escape ? target_.in_place_of_escape() : code;
        // The codes 8 to 15 show the glyphs too.
        send_data(address(row, column), std::move(codes), LCDCTL_MAX_SLOTS);
    }

    void define(int slot, const Dots& dots) override {
        // The controller shows only the low five bits.
        send_data(LCDCTL_CGRAM_ADDRESS + slot * 8, {dots.begin(), dots.end()}, 0x80);
    }

    void place(const PanelCursor& cursor) override {
        if (cursor.style != 0)
            instruct(address(cursor.row, cursor.column));
        instruct(LCDCTL_DISPLAY_CONTROL | LCDCTL_DISPLAY_ON | byte_of(cursor.style));
    }

    Moment attend() override {
        if (Clock::now() >= next_question_) {
            if (unanswered_ >= most_unanswered)
                throw link_.silence();
            ask_for_keys();
        }
        return next_question_;
    }

private:
    static constexpr std::uint8_t escape = 0xfe;
    static constexpr std::uint8_t keys_follow = 0xfd;
    static constexpr int begin = 0x28;
    static constexpr int read_keys = 0x06;
    static constexpr int most_unanswered = 8;
    static constexpr std::chrono::milliseconds answer_time{250};
    static constexpr std::chrono::milliseconds between_questions{70};
    static constexpr std::chrono::milliseconds slow_pause{40};

    [[nodiscard]] int address(int row, int column) const {
        return LCDCTL_DDRAM_ADDRESS + target_.info.row_address[row] + column;
    }

    void instruct(int instruction) {
        if (target_.board != "slow") {
            link_.send({escape, byte_of(instruction)});
            return;
        }
        for (const std::uint8_t byte : {escape, byte_of(instruction)}) {
            link_.send({byte});
            link_.listen(after(slow_pause, link_.idle_at()));
        }
    }

    /// If the address is lost, the first byte is taken for it. It must not then set the entry mode,
    /// which cannot be set back, since that instruction asks for the keys.
    void send_data(int address, Bytes bytes, std::uint8_t ignored_bit) {
        if ((bytes[0] & ~3) == LCDCTL_ENTRY_MODE)
            bytes[0] |= ignored_bit;
        instruct(address);
        link_.send(bytes);
    }

    void ask_for_keys() {
        ++unanswered_;
        instruct(read_keys);
        next_question_ = after(between_questions, link_.idle_at());
    }

    /// A clear bit is a key that is down. The high nibble tells the two models apart.
    void hear(std::uint8_t byte) {
        const bool expected = std::exchange(last_heard_, byte) == keys_follow;
        const bool model_100 = byte >> 4 == 0x4;
        if (!expected || !(model_100 || byte >> 4 == 0xb))
            return;
        unanswered_ = 0;
        const auto codes = model_100 ? std::array{KEY_ESC, KEY_UP, KEY_ENTER, KEY_DOWN}
                                     : std::array{KEY_UP, KEY_DOWN, KEY_ENTER, KEY_ESC};
        for (std::size_t bit = 0; bit < codes.size(); ++bit)
            target_.keys->set(codes.at(bit), (byte >> bit & 1) == 0);
    }

    Target target_;
    SerialLink link_{target_.port, target_.baud, [this](std::uint8_t byte) { hear(byte); }};
    std::uint8_t last_heard_ = 0;
    int unanswered_ = 0;
    Moment next_question_{};
};

} // namespace

std::unique_ptr<Protocol> speak_ezio(const Target& target) {
    return std::make_unique<Ezio>(target);
}

} // namespace lcdctl::cli
