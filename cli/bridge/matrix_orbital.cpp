// SPDX-License-Identifier: MIT
// Matrix Orbital's modules, and Adafruit's backpack: 0xFE and a command, or else text.
//
// If a command's own byte is lost, the next is taken for it. So text only ever follows a position,
// and no argument is a command that stores anything.
#include "bridge/protocol.hpp"
#include "bridge/serial_link.hpp"
#include "bridge/wear.hpp"

#include <algorithm>

namespace lcdctl::cli {
namespace {

/// The nearest level below that is safe to be mistaken for a command.
std::uint8_t harmless(unsigned level) {
    constexpr std::array<std::pair<unsigned, unsigned>, 9> commands{{{0x33, 0x3a},
                                                                     {0x40, 0x40},
                                                                     {0x50, 0x59},
                                                                     {0x7e, 0x7e},
                                                                     {0x91, 0x99},
                                                                     {0xa0, 0xa5},
                                                                     {0xc1, 0xc3},
                                                                     {0xca, 0xd5},
                                                                     {0xfd, 0xfe}}};
    for (const auto& [first, last] : commands) {
        if (level >= first && level <= last)
            return byte_of(first - 1);
    }
    return byte_of(level);
}

class MatrixOrbital final : public Protocol {
public:
    explicit MatrixOrbital(const Target& target) : target_(target) {}

    Link& link() override { return link_; }
    [[nodiscard]] Traits traits() const override { return {.gap = 4}; }

    // Adafruit's firmware stores most settings, so one that does not name itself is taken for it.
    void greet() override {
        genuine_ = false;
        if (identify())
            return;
        link_.listen(after(boot_time));
        if (Clock::now() >= scrolling_budget_.allows_at()) {
            scrolling_budget_.spend();
            send(Code::stop_scrolling);
        }
        if (is_adafruit()) {
            send(Code::set_size, {target_.info.columns, target_.info.rows});
            send(Code::brightness, {LCDCTL_MAX_LEVEL});
        }
        level_.send_again();
        contrast_.send_again();
    }

    void restore_modes() override {
        if (genuine_ || identify())
            send(Code::stop_scrolling);
    }

    void write(int row, int column, Bytes codes) override {
        std::ranges::replace(codes, escape, target_.in_place_of_escape());
        send(Code::go_to, {byte_of(column + 1), byte_of(row + 1)});
        link_.send(codes);
    }

    void define(int slot, const Dots& dots) override {
        Bytes arguments{byte_of(slot)};
        arguments.insert(arguments.end(), dots.begin(), dots.end());
        send(Code::glyph, arguments);
    }

    // On Adafruit's, either command that hides a cursor hides both.
    void place(const PanelCursor& cursor) override {
        send(Code::underline_off);
        send(Code::block_off);
        if (cursor.style != 0)
            send(Code::go_to, {byte_of(cursor.column + 1), byte_of(cursor.row + 1)});
        if ((cursor.style & LCDCTL_DISPLAY_CURSOR) != 0)
            send(Code::underline_on);
        if ((cursor.style & LCDCTL_DISPLAY_BLINK) != 0)
            send(Code::block_on);
    }

    void light(const Levels& levels) override {
        lit_ = levels != Levels{};
        if (lit_ && genuine_)
            send(Code::brightness, {harmless(levels[0])});
        else if (lit_)
            level_.want(unsigned{levels[0]} << 16 | unsigned{levels[1]} << 8 | levels[2]);
        send(lit_ ? Code::light_on : Code::light_off, lit_ ? Bytes{0} : Bytes{});
    }

    void contrast(int level) override {
        const auto scaled = static_cast<unsigned>(level * 255 / LCDCTL_MAX_CONTRAST);
        if (genuine_)
            send(Code::contrast, {harmless(scaled)});
        else
            contrast_.want(scaled);
    }

    // Setting a level also lights Adafruit's, so that waits while it is dark.
    Moment attend() override {
        if (genuine_)
            return never;
        if (const auto level = contrast_.take())
            send(Code::contrast, {harmless(*level)});
        if (const auto level = lit_ ? level_.take() : std::nullopt; level && is_adafruit())
            send(Code::colour,
                 {harmless(*level >> 16), harmless(*level >> 8 & 0xff), harmless(*level & 0xff)});
        else if (level)
            send(Code::brightness, {harmless(*level >> 16)});
        return std::min(contrast_.due(), lit_ ? level_.due() : never);
    }

private:
    enum class Code : std::uint8_t {
        module_type = 0x37,
        light_on = 0x42,
        light_off = 0x46,
        go_to = 0x47,
        underline_on = 0x4a,
        underline_off = 0x4b,
        glyph = 0x4e,
        contrast = 0x50,
        stop_scrolling = 0x52,
        block_on = 0x53,
        block_off = 0x54,
        brightness = 0x99,
        colour = 0xd0,
        set_size = 0xd1,
    };

    static constexpr std::uint8_t escape = 0xfe;
    static constexpr std::chrono::milliseconds answer_time{40};
    static constexpr std::chrono::milliseconds boot_time{1400};

    [[nodiscard]] bool is_adafruit() const { return target_.board == "adafruit"; }

    void send(Code code, Bytes arguments = {}) {
        arguments.insert(arguments.begin(), {escape, byte_of(code)});
        link_.send(arguments);
    }

    Bytes ask_for_type() {
        send(Code::module_type);
        answer_.emplace();
        link_.listen(after(answer_time, link_.idle_at()));
        return std::exchange(answer_, std::nullopt).value_or(Bytes{});
    }

    /// Twice, since a key or a start-up banner might pass for one answer.
    bool identify() {
        if (is_adafruit())
            return false;
        const auto type = ask_for_type();
        genuine_ = type.size() == 1 && ask_for_type() == type;
        return genuine_;
    }

    /// A key is a letter, with no release. Keypads differ, so the first six are as LCDproc's.
    void hear(std::uint8_t byte) {
        constexpr std::array codes{KEY_LEFT, KEY_RIGHT, KEY_UP, KEY_DOWN, KEY_ENTER, KEY_ESC, KEY_G,
                                   KEY_H,    KEY_I,     KEY_J,  KEY_K,    KEY_L,     KEY_M,   KEY_N,
                                   KEY_O,    KEY_P,     KEY_Q,  KEY_R,    KEY_S,     KEY_T,   KEY_U,
                                   KEY_V,    KEY_W,     KEY_X,  KEY_Y};
        if (answer_)
            answer_->push_back(byte);
        else if (byte >= 'A' && byte <= 'Y' && !is_adafruit())
            target_.keys->tap(codes.at(byte - 'A'));
    }

    Target target_;
    SerialLink link_{target_.port, target_.baud, [this](std::uint8_t byte) { hear(byte); }};
    std::optional<Bytes> answer_;
    bool genuine_ = false;
    bool lit_ = false;
    WriteBudget scrolling_budget_;
    StoredSetting level_;
    StoredSetting contrast_;
};

} // namespace

std::unique_ptr<Protocol> speak_matrix_orbital(const Target& target) {
    return std::make_unique<MatrixOrbital>(target);
}

} // namespace lcdctl::cli
