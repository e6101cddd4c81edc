// SPDX-License-Identifier: MIT
// Crystalfontz's 533, 631, 633 and 635: packets of a type, a length, data and a CRC, each answered.
#include "bridge/protocol.hpp"
#include "bridge/serial_link.hpp"

#include <algorithm>
#include <boost/crc.hpp>
#include <optional>

namespace lcdctl::cli {
namespace {

/// All that is ever sent. Other types store the state, drive fans or switch the host off.
enum class Packet : std::uint8_t {
    model = 0x01,
    glyph = 0x09,
    cursor_place = 0x0b,
    cursor_style = 0x0c,
    contrast = 0x0d,
    light = 0x0e,
    held_keys = 0x18,
    text = 0x1f,
};

constexpr std::size_t packet_overhead = 4;
constexpr std::size_t most_packet_data = 22;
constexpr std::uint8_t reply_bit = 0x40;
constexpr std::uint8_t report_bit = 0x80;

unsigned x25_crc(std::span<const std::uint8_t> bytes) {
    return boost::crc<16, 0x1021, 0xffff, 0xffff, true, true>(bytes.data(), bytes.size());
}

Bytes packet_of(Packet type, Bytes data) {
    data.insert(data.begin(), {byte_of(type), byte_of(data.size())});
    const unsigned crc = x25_crc(data);
    data.insert(data.end(), {byte_of(crc), byte_of(crc >> 8)});
    return data;
}

bool starts_with_packet(std::span<const std::uint8_t> bytes) {
    if (bytes.size() < packet_overhead || bytes[1] > most_packet_data ||
        bytes.size() < bytes[1] + packet_overhead)
        return false;
    const std::size_t end = 2 + std::size_t{bytes[1]};
    return x25_crc(bytes.first(end)) == (bytes[end] | unsigned{bytes[end + 1]} << 8);
}

/// After a damaged packet the firmware looks for one at every byte, so text could smuggle in a
/// command. This tries the loss of each byte, followed by the packet's second sending.
bool hides_a_command(const Bytes& packet) {
    Bytes stream;
    for (auto lost = packet.begin(); lost != packet.end(); ++lost) {
        stream.assign(packet.begin(), lost);
        stream.insert(stream.end(), lost + 1, packet.end());
        stream.insert(stream.end(), packet.begin(), packet.end());
        for (std::size_t at = 0; at + 1 < packet.size(); ++at) {
            if (stream[at + 1] <= most_packet_data && stream[at] < reply_bit &&
                stream[at] != packet[0] && starts_with_packet(std::span(stream).subspan(at)))
                return true;
        }
    }
    return false;
}

class Crystalfontz final : public Protocol {
public:
    explicit Crystalfontz(const Target& target) : target_(target) {}

    Link& link() override { return link_; }
    [[nodiscard]] Traits traits() const override { return {.gap = 10, .text_moves_cursor = false}; }

    void greet() override {
        const auto reply = exchange(Packet::model, {});
        const std::string name(reply.begin(), reply.end());
        const std::string model = name.starts_with("CFA") ? name.substr(3, 3) : "";
        const bool known = model == "533" || model == "631" || model == "633" || model == "635";
        if (known && model != target_.board)
            throw Away("the panel says that it is a " + model + "; attach it with --board " +
                       model);
    }

    void restore_modes() override {}

    void write(int row, int column, Bytes codes) override {
        if (has_ks0073() && target_.info.rom == LCDCTL_ROM_ASCII)
            std::ranges::transform(codes, codes.begin(), from_ascii);
        for (std::span rest(codes); !rest.empty();) {
            Bytes data{byte_of(column), byte_of(row)};
            data.insert(data.end(), rest.begin(), rest.end());
            while (data.size() > 3 && hides_a_command(packet_of(Packet::text, data)))
                data.pop_back();
            exchange(Packet::text, data);
            column += static_cast<int>(data.size() - 2);
            rest = rest.subspan(data.size() - 2);
        }
    }

    void define(int slot, const Dots& dots) override {
        Bytes data{byte_of(slot)};
        data.insert(data.end(), dots.begin(), dots.end());
        // No model shows bit 6, and with it a row is neither a command's type nor a length.
        if (hides_a_command(packet_of(Packet::glyph, data)))
            std::for_each(data.begin() + 1, data.end(), [](auto& row) { row |= reply_bit; });
        exchange(Packet::glyph, data);
    }

    // Its styles are the controller's two bits.
    void place(const PanelCursor& cursor) override {
        if (cursor.style != 0)
            exchange(Packet::cursor_place, {byte_of(cursor.column), byte_of(cursor.row)});
        exchange(Packet::cursor_style, {byte_of(cursor.style)});
    }

    void light(const Levels& levels) override {
        exchange(Packet::light, {byte_of((levels[0] * 100 + 254) / 255)});
    }

    // Some 635s do not answer to 255.
    void contrast(int level) override {
        exchange(Packet::contrast,
                 {byte_of(level * (has_ks0073() ? 254 : 50) / LCDCTL_MAX_CONTRAST)});
    }

    // A key whose release was lost would repeat for ever.
    Moment attend() override {
        if (!target_.keys->any_down())
            return never;
        if (Clock::now() >= next_question_) {
            if (const auto held = exchange(Packet::held_keys, {}); held.empty() || held[0] == 0)
                target_.keys->release_all();
            next_question_ = after(answer_time);
        }
        return next_question_;
    }

private:
    static constexpr std::chrono::milliseconds answer_time{250};

    [[nodiscard]] bool has_ks0073() const {
        return target_.board == "631" || target_.board == "635";
    }

    /// That controller's ROM keeps these elsewhere, and has no grave accent.
    static std::uint8_t from_ascii(std::uint8_t code) {
        constexpr std::string_view moved = "$@[]^_`";
        constexpr std::array<std::uint8_t, 7> codes{0xa2, 0xa0, 0xfa, 0xfc, 0x1d, 0xc4, '\''};
        const auto at = moved.find(static_cast<char>(code));
        return at == moved.npos ? code : codes.at(at);
    }

    /// Gives the reply's data; none if the firmware does not know the command.
    Bytes exchange(Packet type, const Bytes& data) {
        awaited_ = type;
        for (int tries = 0; tries < 3; ++tries) {
            reply_.reset();
            link_.send(packet_of(type, data));
            link_.listen(after(answer_time, link_.idle_at()), [&] { return reply_.has_value(); });
            if (reply_)
                return *reply_;
        }
        throw link_.silence();
    }

    void hear(std::uint8_t byte) {
        heard_.push_back(byte);
        if (heard_.size() > most_packet_data + packet_overhead)
            heard_.erase(heard_.begin());
        for (std::span rest(heard_); rest.size() >= packet_overhead; rest = rest.subspan(1)) {
            if (!starts_with_packet(rest))
                continue;
            const Bytes data(rest.begin() + 2, rest.begin() + 2 + rest[1]);
            if (rest[0] == report_bit && data.size() == 1)
                hear_key(data[0]);
            else if ((rest[0] & ~report_bit) == (reply_bit | byte_of(awaited_)))
                reply_ = (rest[0] & report_bit) == 0 ? data : Bytes{};
            heard_.clear();
            return;
        }
    }

    /// Six presses and their releases, and then the same for the 631's four keys.
    void hear_key(std::size_t event) const {
        constexpr std::array six{KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT, KEY_ENTER, KEY_ESC};
        constexpr std::array four{KEY_UP, KEY_ENTER, KEY_DOWN, KEY_ESC};
        if (event >= 1 && event <= 12)
            target_.keys->set(six.at((event - 1) % 6), event <= 6);
        else if (event >= 13 && event <= 20)
            target_.keys->set(four.at((event - 13) % 4), event <= 16);
    }

    Target target_;
    SerialLink link_{target_.port, target_.baud, [this](std::uint8_t byte) { hear(byte); }};
    Bytes heard_;
    Packet awaited_ = Packet::model;
    std::optional<Bytes> reply_;
    Moment next_question_{};
};

} // namespace

std::unique_ptr<Protocol> speak_crystalfontz(const Target& target) {
    return std::make_unique<Crystalfontz>(target);
}

} // namespace lcdctl::cli
