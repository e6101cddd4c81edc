// SPDX-License-Identifier: MIT
// A Crystalfontz module. As in the maker's own receiver, a bad packet costs one byte, and the
// search goes on from the next, so a packet inside a damaged one is obeyed.
#include <algorithm>
#include <array>

#include "emulator/firmware/firmware.hpp"

namespace lcdtest {
namespace {

class CrystalfontzFirmware final : public Firmware {
public:
    using Firmware::Firmware;

    [[nodiscard]] unsigned baud() const override { return setup_.columns == 16 ? 19200 : 115200; }

    void take(std::uint8_t byte) override {
        heard_.push_back(byte);
        while (heard_.size() >= 4) {
            const std::size_t size = heard_[1] + 4U;
            const bool plausible = heard_[0] <= 35 && heard_[1] <= 22;
            if (plausible && heard_.size() < size) {
                return;
            }
            const auto end = heard_.begin() + static_cast<long>(plausible ? size : 1);
            if (plausible && std::ranges::equal(sealed({heard_.begin(), end - 2}),
                                                std::span(heard_.begin(), end))) {
                obey(heard_[0], {heard_.begin() + 2, end - 2});
                heard_.erase(heard_.begin(), end);
            } else {
                heard_.erase(heard_.begin());
            }
        }
    }

    void key(std::string_view name, bool down) override {
        const int event =
            setup_.board == "631"
                ? keyNumber(name, {"up", "enter", "down", "escape"}) + (down ? 13 : 17)
                : keyNumber(name, {"up", "down", "left", "right", "enter", "escape"}) +
                      (down ? 1 : 7);
        held_ = down;
        answer(0x80, {static_cast<std::uint8_t>(event)});
    }

private:
    void boot() override {
        heard_.clear();
        cursor_ = {};
        contrast_ = 16;
        print(0, 0, "Crystalfontz " + setup_.board);
        setLevels({255});
    }

    static Bytes sealed(Bytes bytes) {
        unsigned crc = 0xffff;
        for (const std::uint8_t byte : bytes) {
            crc ^= byte;
            for (int bit = 0; bit < 8; ++bit) {
                crc = crc >> 1 ^ ((crc & 1) != 0 ? 0x8408 : 0);
            }
        }
        bytes.push_back(~crc & 0xff);
        bytes.push_back(~crc >> 8 & 0xff);
        return bytes;
    }

    void answer(int type, Bytes data) {
        data.insert(data.begin(),
                    {static_cast<std::uint8_t>(type), static_cast<std::uint8_t>(data.size())});
        std::ranges::copy(sealed(data), std::back_inserter(output));
    }

    [[nodiscard]] bool onGlass(const Bytes& data) const {
        return data.size() >= 2 && data[0] < setup_.columns && data[1] < setup_.rows;
    }

    void obey(std::uint8_t type, const Bytes& data) {
        const bool one = data.size() == 1;
        Bytes reply;
        if (type == 0x01) {
            const std::string name = "CFA" + setup_.board + ":h1.5,u1.9";
            reply.assign(name.begin(), name.end());
        } else if (type == 0x06) {
            instruct(0x01);
        } else if (type == 0x09 && data.size() == 9) {
            loadGlyph(data[0], std::span(data).subspan(1));
        } else if (type == 0x0b && onGlass(data)) {
            cursor_ = {data[1], data[0]};
        } else if (type == 0x0c && one && data[0] <= 4) {
            instruct(0x0c | std::min<int>(data[0], 3));
        } else if (type == 0x0d && one && data[0] <= (setup_.columns == 16 ? 50 : 254)) {
            contrast_ = data[0];
        } else if (type == 0x0e && one && data[0] <= 100) {
            setLevels({static_cast<std::uint8_t>(data[0] * 255 / 100)});
        } else if (type == 0x18) {
            reply = {static_cast<std::uint8_t>(held_ ? 1 : 0), 0, 0};
        } else if (type == 0x1f && onGlass(data) &&
                   data[0] + std::ssize(data) - 2 <= setup_.columns) {
            print(data[1], data[0], std::string(data.begin() + 2, data.end()));
        } else if (type == 0x00 || type == 0x15) {
            reply = type == 0x00 ? data : Bytes{};
        } else {
            eepromWrites += type == 0x02 || type == 0x04 ? 1 : 0;
            dangers +=
                std::ranges::count(std::array{0x02, 0x04, 0x05, 0x11, 0x1c, 0x1d, 0x21}, type);
            answer(0xc0 | type, {});
            return;
        }
        goTo(cursor_[0], cursor_[1]);
        answer(0x40 | type, reply);
    }

    Bytes heard_;
    std::array<int, 2> cursor_{};
    bool held_ = false;
};

} // namespace

std::unique_ptr<Firmware> crystalfontzFirmware(const Setup& setup) {
    return std::make_unique<CrystalfontzFirmware>(setup);
}

} // namespace lcdtest
