// SPDX-License-Identifier: MIT
#include "doctor/wire_script.hpp"

namespace lcdctl::cli {

std::vector<std::string> Wire::data_wires(unsigned bits) const {
    const unsigned lines = eight_bit ? bits : (bits | bits << 4) & 0xf0;
    std::vector<std::string> names;
    for (unsigned line = 0; line < 8; ++line) {
        if ((lines >> line & 1) != 0)
            names.push_back('D' + std::to_string(line));
    }
    return names;
}

// It begins with a pause, since a slow controller may still be busy with the driver's last byte.
WireScript::WireScript(const Wire& wire)
    : wire_(wire), accesses_{{0, 0, longest_us}}, crossings_{straight} {}

// The HD44780U datasheet's initialisation by instruction, on pages 45 and 46.
void WireScript::initialise() {
    const unsigned lone = wire_.eight_bit ? 0 : LCDCTL_WIRE_NIBBLE;
    add(0x30, lone, longest_us);
    add(0x30, lone, ordinary_us);
    add(0x30, lone, ordinary_us);
    if (!wire_.eight_bit)
        add(0x20, lone, ordinary_us);
    instruct((wire_.eight_bit ? 0x30 : 0x20) | (wire_.two_lines ? 0x08 : 0));
    instruct(0x06);
}

void WireScript::instruct(unsigned byte, unsigned wait_us) {
    add(byte, 0, wait_us);
}

void WireScript::write(unsigned byte) {
    add(byte, LCDCTL_WIRE_DATA, ordinary_us);
}

std::size_t WireScript::read_status(unsigned wait_us) {
    return add(0, LCDCTL_WIRE_READ, wait_us);
}

std::size_t WireScript::read_data() {
    return add(0, LCDCTL_WIRE_READ | LCDCTL_WIRE_DATA, ordinary_us);
}

bool WireScript::has_room(std::size_t count) const {
    return accesses_.size() + count <= LCDCTL_MAX_WIRE_ACCESSES;
}

void WireScript::run() {
    wire_.run(accesses_);
}

unsigned WireScript::value(std::size_t read) const {
    unsigned byte = 0;
    for (std::size_t bit = 0; bit < straight.size(); ++bit)
        byte |= (accesses_.at(read).value >> crossings_.at(read).at(bit) & 1U) << bit;
    return byte;
}

std::size_t WireScript::add(unsigned byte, unsigned flags, unsigned wait_us) {
    unsigned sent = 0;
    for (std::size_t bit = 0; bit < straight.size(); ++bit)
        sent |= (byte >> bit & 1U) << crossing_.at(bit);
    flags |= wire_.second ? LCDCTL_WIRE_SECOND : LCDCTL_WIRE_FIRST;
    accesses_.push_back(
        {static_cast<__u8>(sent), static_cast<__u8>(flags), static_cast<__u16>(wait_us)});
    crossings_.push_back(crossing_);
    return accesses_.size() - 1;
}

} // namespace lcdctl::cli
