// SPDX-License-Identifier: MIT
// A Matrix Orbital module, from its manuals; or Adafruit's backpack, from its firmware. Both
// leave the factory scrolling, so that writing the last cell moves all the text up.
#include <algorithm>

#include "emulator/firmware/firmware.hpp"

namespace lcdtest {
namespace {

class MatrixOrbitalFirmware final : public Firmware {
public:
    explicit MatrixOrbitalFirmware(const Setup& setup) : Firmware(setup) {
        eeprom_ = {{"scroll", 1}, {"level", 255}, {"red", 255},    {"green", 255},
                   {"blue", 255}, {"rows", 2},    {"columns", 16}, {"contrast", 200}};
    }

    [[nodiscard]] unsigned baud() const override { return adafruit() ? 9600 : 19200; }

    void take(std::uint8_t byte) override {
        if (nowMs() < awakeMs_) {
            return;
        }
        if (command_.empty() && byte != 0xfe) {
            type(byte);
            return;
        }
        command_.push_back(byte);
        if (command_.size() > 1 && command_.size() == 2 + arguments(command_[1])) {
            obey(command_[1], {command_.begin() + 2, command_.end()});
            command_.clear();
        }
    }

    void key(std::string_view name, bool down) override {
        if (down) {
            output.push_back('A' +
                             keyNumber(name, {"left", "right", "up", "down", "enter", "escape"}));
        }
    }

private:
    [[nodiscard]] bool adafruit() const { return setup_.board == "adafruit"; }
    [[nodiscard]] int columns() { return adafruit() ? now_["columns"] : setup_.columns; }
    [[nodiscard]] int rows() { return adafruit() ? now_["rows"] : setup_.rows; }

    void boot() override {
        command_.clear();
        now_ = eeprom_;
        awakeMs_ = adafruit() ? nowMs() + 1250 : 0;
        if (adafruit()) {
            std::ranges::copy(std::string_view("9600 baud 16x2 constrast = 200"),
                              std::back_inserter(output));
        }
        text_.assign(4, std::string(256, ' '));
        row_ = column_ = style_ = 0;
        contrast_ = now_["contrast"];
        shine();
    }

    [[nodiscard]] std::size_t arguments(std::uint8_t code) const {
        const std::map<int, int> counts{{0x39, 1}, {0x40, setup_.columns * setup_.rows},
                                        {0x42, 1}, {0x47, 2},
                                        {0x4e, 9}, {0x50, 1},
                                        {0x56, 1}, {0x57, 1},
                                        {0x91, 1}, {0x93, 1},
                                        {0x98, 1}, {0x99, 1},
                                        {0xc0, 1}, {0xc1, 10},
                                        {0xc3, 2}, {0xd0, 3},
                                        {0xd1, 2}};
        return counts.contains(code) ? counts.at(code) : 0;
    }

    void set(const std::string& name, int value, bool save = false) {
        now_[name] = value;
        if (save || adafruit()) {
            store(name, value);
        }
    }

    void shine() {
        const auto part = [&](const char* colour) {
            return static_cast<std::uint8_t>(now_[colour] * now_["level"] / 255);
        };
        setLevels(adafruit() ? Bytes{part("red"), part("green"), part("blue")}
                             : Bytes{part("red")});
    }

    void follow() {
        if (row_ < setup_.rows && column_ < setup_.columns) {
            goTo(row_, column_);
        }
    }

    void type(std::uint8_t byte) {
        if (byte == '\n' || byte == '\r' || byte == '\b') {
            column_ = 0;
            follow();
            return;
        }
        text_[row_][column_] = static_cast<char>(byte);
        put(byte);
        if (++column_ < columns()) {
            return;
        }
        column_ = 0;
        row_ = (row_ + 1) % std::clamp(rows(), 1, 4);
        if (row_ == 0 && now_["scroll"] != 0) {
            row_ = std::clamp(rows(), 1, 4) - 1;
            text_.erase(text_.begin());
            text_.emplace(text_.begin() + row_, 256, ' ');
            for (int row = 0; row < setup_.rows; ++row) {
                print(row, 0, text_[row].substr(0, setup_.columns));
            }
        }
        follow();
    }

    void setCursor(int bits, bool on) {
        style_ = on ? style_ | bits : style_ & ~(adafruit() ? 3 : bits);
        instruct(0x0c | style_);
    }

    void obey(std::uint8_t code, const Bytes& given) {
        switch (code) {
        case 0x35:
        case 0x36:
        case 0x37:
            if (!adafruit()) {
                output.insert(output.end(), code == 0x35 ? 2 : 1, 0x09);
            }
            break;
        case 0x39:
        case 0x40:
        case 0x93:
        case 0xc1:
        case 0xc3:
            ++dangers;
            ++eepromWrites;
            break;
        case 0x42:
            shine();
            break;
        case 0x46:
            setLevels({});
            break;
        case 0x47:
            column_ = (given[0] + 255) % 256 % std::max(columns(), 1);
            row_ = (given[1] + 255) % 256 % std::clamp(rows(), 1, 4);
            follow();
            break;
        case 0x4a:
        case 0x4b:
            setCursor(2, code == 0x4a);
            break;
        case 0x53:
        case 0x54:
            setCursor(1, code == 0x53);
            break;
        case 0x4e:
            loadGlyph(given[0], std::span(given).subspan(1));
            follow();
            break;
        case 0x50:
        case 0x91:
            set("contrast", contrast_ = given[0], code == 0x91);
            break;
        case 0x51:
        case 0x52:
            // Adafruit's writes this one without comparing.
            now_["scroll"] = code == 0x51 ? 1 : 0;
            if (adafruit()) {
                eeprom_["scroll"] = now_["scroll"];
                ++eepromWrites;
            }
            break;
        case 0x58:
            instruct(0x01);
            text_.assign(4, std::string(256, ' '));
            row_ = column_ = 0;
            break;
        case 0x98:
        case 0x99:
            set("level", given[0], code == 0x98);
            shine();
            break;
        case 0xd0:
            set("red", given[0]);
            set("green", given[1]);
            set("blue", given[2]);
            shine();
            break;
        case 0xd1:
            set("columns", given[0]);
            set("rows", given[1]);
            break;
        default:
            break;
        }
    }

    Bytes command_;
    std::map<std::string, int> now_;
    Rows text_;
    std::uint64_t awakeMs_ = 0;
    int row_ = 0;
    int column_ = 0;
    int style_ = 0;
};

} // namespace

std::unique_ptr<Firmware> matrixOrbitalFirmware(const Setup& setup) {
    return std::make_unique<MatrixOrbitalFirmware>(setup);
}

} // namespace lcdtest
