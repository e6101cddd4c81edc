// SPDX-License-Identifier: MIT
// LCD2USB 1.09, from its firmware. Any board but "original" is a clone that takes one byte of each
// request, as LCDproc's users report.
#include "emulator/firmware/firmware.hpp"

namespace lcdtest {
namespace {

class Lcd2usbFirmware final : public Firmware {
public:
    explicit Lcd2usbFirmware(const Setup& setup) : Firmware(setup) {
        eeprom_ = {{"contrast", 255}, {"level", 255}};
    }

    void request(std::uint8_t code, const Bytes& payload) override {
        const unsigned target = code >> 3 & 3;
        const int count = setup_.board == "original" ? code % 4 + 1 : 1;
        switch (code >> 5) {
        case 0:
            output = {payload[0], payload[1]};
            break;
        case 1:
            for (int at = 0; at < count; ++at) {
                instruct(payload[at], target);
            }
            break;
        case 2:
            for (int at = 0; at < count; ++at) {
                put(payload[at], target);
            }
            break;
        case 3:
            store(target == 0 ? "contrast" : "level", payload[0]);
            drive();
            break;
        default:
            output = target == 0 ? Bytes{1, 9} : Bytes{target == 1 ? held_ : controllers(), 0};
        }
    }

    void key(std::string_view name, bool down) override {
        const int bit = 1 << keyNumber(name, {"enter", "down"});
        held_ = down ? held_ | bit : held_ & ~bit;
    }

private:
    [[nodiscard]] std::uint8_t controllers() const { return setup_.controllers() * 2 - 1; }

    void drive() {
        contrast_ = eeprom_["contrast"];
        setLevels({static_cast<std::uint8_t>(eeprom_["level"])});
    }

    void boot() override {
        print(0, 0, "LCD2USB V1.09");
        drive();
    }

    std::uint8_t held_ = 0;
};

} // namespace

std::unique_ptr<Firmware> lcd2usbFirmware(const Setup& setup) {
    return std::make_unique<Lcd2usbFirmware>(setup);
}

} // namespace lcdtest
