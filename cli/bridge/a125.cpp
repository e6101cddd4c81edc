// SPDX-License-Identifier: MIT
// ICP's A125, in QNAP's NAS: 0x4D and a command. It has no glyphs, cursor or column.
#include "bridge/protocol.hpp"
#include "bridge/serial_link.hpp"

namespace lcdctl::cli {
namespace {

class A125 final : public Protocol {
public:
    explicit A125(const Target& target) : target_(target) {}

    Link& link() override { return link_; }
    [[nodiscard]] Traits traits() const override { return {.whole_rows = true}; }

    void greet() override {
        if (unanswered_ == 0 || !ever_answered_)
            return;
        // After a lost byte the firmware may be counting off a long row.
        link_.send(Bytes(32, ' '));
        ask_for_keys();
        if (!link_.listen(after(answer_time, link_.idle_at()), [&] { return unanswered_ == 0; }))
            throw link_.silence();
    }

    // Silence counts only against a panel that has been heard, in case a model never answers.
    void restore_modes() override {
        if (ever_answered_ && unanswered_ >= 2)
            throw link_.silence();
        link_.send({command, stop_clock});
        ask_for_keys();
    }

    // It garbles above two frames a second, so any three rows span half a second.
    void write(int row, int /*column*/, Bytes codes) override {
        if (const auto allowed = after(frame_time, row_began_[0]); allowed > link_.idle_at())
            link_.listen(allowed);
        row_began_ = {row_began_[1], link_.idle_at()};
        codes.insert(codes.begin(), {command, show_row, byte_of(row), byte_of(codes.size())});
        link_.send(codes);
    }

    void light(const Levels& levels) override {
        link_.send({command, switch_light, byte_of(levels[0] != 0)});
    }

private:
    static constexpr std::uint8_t command = 0x4d;
    static constexpr std::uint8_t read_keys = 0x06;
    static constexpr std::uint8_t show_row = 0x0c;
    static constexpr std::uint8_t stop_clock = 0x28;
    static constexpr std::uint8_t switch_light = 0x5e;
    static constexpr std::uint32_t key_report = 0x53050000;
    static constexpr std::chrono::milliseconds frame_time{500};
    static constexpr std::chrono::milliseconds answer_time{250};

    void ask_for_keys() {
        unanswered_ = std::min(unanswered_ + 1, 2);
        link_.send({command, read_keys});
    }

    void hear(std::uint8_t byte) {
        heard_ = heard_ << 8 | byte;
        if ((heard_ & ~3U) != key_report)
            return;
        // Keys are also reported unasked, which proves nothing about answers.
        ever_answered_ = ever_answered_ || (unanswered_ != 0 && byte == 0 && !keys_were_down_);
        unanswered_ = 0;
        keys_were_down_ = byte != 0;
        target_.keys->set_pair(byte);
    }

    Target target_;
    SerialLink link_{target_.port, target_.baud, [this](std::uint8_t byte) { hear(byte); }};
    std::array<Moment, 2> row_began_{};
    std::uint32_t heard_ = 0;
    int unanswered_ = 0;
    bool ever_answered_ = false;
    bool keys_were_down_ = false;
};

} // namespace

std::unique_ptr<Protocol> speak_a125(const Target& target) {
    return std::make_unique<A125>(target);
}

} // namespace lcdctl::cli
