// SPDX-License-Identifier: MIT
// An EZIO-300, from Portwell's manual for the NAR-5620. With the option "100", the older keys.
#include "emulator/firmware/firmware.hpp"

namespace lcdtest {
namespace {

class EzioFirmware final : public Firmware {
public:
    using Firmware::Firmware;

    [[nodiscard]] unsigned baud() const override { return 2400; }

    void take(std::uint8_t byte) override {
        if (!std::exchange(escaped_, false)) {
            escaped_ = byte == 0xfe;
            if (!escaped_ && begun_) {
                put(byte);
            }
        } else if (byte == 0x28 || byte == 0x37) {
            begun_ = byte == 0x28;
        } else if (byte == 0x06) {
            output.insert(output.end(), {0xfd, static_cast<std::uint8_t>(idle() & ~held_)});
        } else if (begun_ && byte >> 5 != 1) {
            instruct(byte);
        }
    }

    void key(std::string_view name, bool down) override {
        const int bit = 1 << (idle() == 0x4f ? keyNumber(name, {"escape", "up", "enter", "down"})
                                             : keyNumber(name, {"up", "down", "enter", "escape"}));
        held_ = down ? held_ | bit : held_ & ~bit;
    }

private:
    [[nodiscard]] int idle() const { return setup_.options == "100" ? 0x4f : 0xbf; }

    void boot() override {
        escaped_ = begun_ = false;
        print(0, 0, "Portwell EZIO");
        setLevels({255});
    }

    bool escaped_ = false;
    bool begun_ = false;
    int held_ = 0;
};

} // namespace

std::unique_ptr<Firmware> ezioFirmware(const Setup& setup) {
    return std::make_unique<EzioFirmware>(setup);
}

} // namespace lcdtest
