// SPDX-License-Identifier: MIT
// An A125, from LCDproc's icp_a106 and QnapLCD-Menu. A row's length is believed, whatever it is.
#include <array>

#include "emulator/firmware/firmware.hpp"

namespace lcdtest {
namespace {

class A125Firmware final : public Firmware {
public:
    using Firmware::Firmware;

    [[nodiscard]] unsigned baud() const override { return 1200; }

    void take(std::uint8_t byte) override {
        if (command_.empty() && byte != 0x4d) {
            return;
        }
        command_.push_back(byte);
        if (command_.size() == 2 && byte == 0x0c) {
            beginRow();
        }
        if (command_.size() > 1 && obey()) {
            command_.clear();
        }
    }

    void key(std::string_view name, bool down) override {
        const int bit = 1 << keyNumber(name, {"enter", "down"});
        held_ = down ? held_ | bit : held_ & ~bit;
        reportKeys();
    }

private:
    void boot() override {
        command_.clear();
        clock_ = true;
        print(0, 0, "SYSTEM BOOTING");
        setLevels({255});
    }

    void reportKeys() {
        output.insert(output.end(), {0x53, 0x05, 0, static_cast<std::uint8_t>(held_)});
    }

    /// More than two frames a second. The margin is for this emulator's own timers.
    void beginRow() {
        garbles_ = nowMs() < rowBegan_[0] + 490;
        rowBegan_ = {rowBegan_[1], nowMs()};
        if (garbles_) {
            overrun();
        }
    }

    /// False while the command needs more bytes.
    bool obey() {
        const std::size_t size = command_.size();
        switch (command_[1]) {
        case 0x06:
            reportKeys();
            return true;
        case 0x0c:
            if (size > 4 && size <= 20) {
                goTo(command_[2] % 2, static_cast<int>(size - 5));
                put(garbles_ || clock_ ? '0' + size % 10 : command_.back());
            }
            return size >= 4 && size == 4U + command_[3];
        case 0x0d:
            instruct(0x01);
            return true;
        case 0x28:
        case 0x29:
            clock_ = command_[1] == 0x29;
            return true;
        case 0x5e:
            if (size == 3) {
                setLevels({static_cast<std::uint8_t>(command_[2] != 0 ? 255 : 0)});
            }
            return size == 3;
        default:
            output.insert(output.end(), {0x53, 0xfb, command_[1]});
            return true;
        }
    }

    Bytes command_;
    std::array<std::uint64_t, 2> rowBegan_{};
    bool garbles_ = false;
    bool clock_ = true;
    int held_ = 0;
};

} // namespace

std::unique_ptr<Firmware> a125Firmware(const Setup& setup) {
    return std::make_unique<A125Firmware>(setup);
}

} // namespace lcdtest
