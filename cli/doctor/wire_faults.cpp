// SPDX-License-Identifier: MIT
// A fault can leave the controller in 8-bit mode, or half a byte out of phase. So each experiment
// here initialises it first, or else works in any state.
#include "doctor/wire_faults.hpp"

#include "os/strings.hpp"

#include <algorithm>
#include <random>

namespace lcdctl::cli {
namespace {

/// Which bits were ever read as 1, and which as 0.
struct Levels {
    unsigned high = 0;
    unsigned low = 0;

    void add(const Wire& wire, unsigned byte) {
        const auto on_wires = [&](unsigned bits) {
            return (wire.eight_bit ? bits : bits | bits << 4 | bits >> 4) & 0xff;
        };
        high |= on_wires(byte & 0xff);
        low |= on_wires(~byte & 0xff);
    }

    [[nodiscard]] unsigned varying() const { return high & low; }
};

struct Survey {
    Levels status, all;
};

/// Provokes as many different readings as it can.
Survey survey(const Wire& wire) {
    std::minstd_rand random; // NOLINT(cert-msc32-c,cert-msc51-cpp): a report must be repeatable
    WireScript script(wire);
    std::vector<std::pair<std::size_t, std::size_t>> reads;
    script.initialise();
    while (script.has_room(5)) {
        const unsigned first =
            reads.size() % 4 == 3 ? WireScript::set_cgram_address : WireScript::set_ddram_address;
        const unsigned address = first | (random() % 0x28) | (random() % 2 * 0x40);
        script.instruct(address);
        script.write(random() % 0x100);
        const auto status = script.read_status();
        script.instruct(address);
        reads.emplace_back(status, script.read_data());
    }
    script.run();
    Survey seen;
    for (const auto& [status, data] : reads) {
        seen.status.add(wire, script.value(status));
        seen.all.add(wire, script.value(status));
        seen.all.add(wire, script.value(data));
    }
    return seen;
}

bool all_equal(const WireScript& script, const std::vector<std::size_t>& reads) {
    return std::ranges::all_of(
        reads, [&](std::size_t read) { return script.value(read) == script.value(reads[0]); });
}

/// With RS low, data is an instruction, and reading data gives the address that it set.
bool data_acts_as_instruction(const Wire& wire) {
    WireScript script(wire);
    std::vector<std::pair<std::size_t, unsigned>> reads;
    script.initialise();
    for (const unsigned address : {0x15U, 0x4aU, 0x23U}) {
        script.write(WireScript::set_ddram_address | address);
        reads.emplace_back(script.read_data(), address);
    }
    script.run();
    return std::ranges::all_of(reads,
                               [&](auto read) { return script.value(read.first) == read.second; });
}

/// With RS high, instructions fill the memory, and reading the status gives them back.
bool instruction_acts_as_data(const Wire& wire) {
    WireScript script(wire);
    std::vector<std::pair<std::size_t, unsigned>> reads;
    // Both nibbles are alike, so the phase does not matter. The first read after a write is void.
    for (const unsigned byte : {0x99U, 0x66U}) {
        for (int cell = 0; cell < 130; ++cell)
            script.instruct(byte);
        script.read_status(WireScript::longest_us);
        reads.emplace_back(script.read_status(WireScript::longest_us), byte);
    }
    script.run();
    return std::ranges::all_of(reads,
                               [&](auto read) { return script.value(read.first) == read.second; });
}

/// With R/W high, no address can be set, but writing data reads it, which moves the counter.
bool writes_act_as_reads(const Wire& wire) {
    WireScript script(wire);
    std::vector<std::size_t> reads;
    for (const unsigned byte : {0xc5U, 0x92U, 0x5aU, 0xa3U}) {
        script.instruct(byte);
        reads.push_back(script.read_status());
    }
    for (int cell = 0; cell < 17; ++cell)
        script.write(' ');
    const auto moved = script.read_status();
    script.run();
    return all_equal(script, reads) && script.value(moved) != script.value(reads[0]);
}

/// On four lines, every order. On eight, each pair swapped, and all reversed.
std::vector<Crossing> crossings(const Wire& wire) {
    std::vector<Crossing> all;
    if (wire.eight_bit) {
        for (std::size_t one = 0; one < straight.size(); ++one) {
            for (std::size_t other = 0; other < one; ++other) {
                all.push_back(straight);
                std::swap(all.back().at(one), all.back().at(other));
            }
        }
        all.push_back({7, 6, 5, 4, 3, 2, 1, 0});
        return all;
    }
    for (std::array order{0, 1, 2, 3}; std::ranges::next_permutation(order).found;) {
        const auto [a, b, c, d] = order;
        all.push_back({a, b, c, d, a + 4, b + 4, c + 4, d + 4});
    }
    return all;
}

/// The crossing that makes the controller work once it is allowed for.
std::optional<Crossing> find_crossing(const Wire& wire) {
    constexpr std::size_t initialisation = 6;
    const auto all = crossings(wire);
    for (auto next = all.begin(); next != all.end();) {
        WireScript script(wire);
        std::vector<std::pair<Crossing, std::function<bool()>>> trials;
        for (; next != all.end() && script.has_room(initialisation + counting_accesses); ++next) {
            script.assume(*next);
            script.initialise();
            trials.emplace_back(*next, add_counting(script));
        }
        script.run();
        for (const auto& [crossing, passed] : trials) {
            if (passed())
                return crossing;
        }
    }
    return std::nullopt;
}

WireFault crossed(const Wire& wire, const Crossing& crossing) {
    std::vector<std::string> moves;
    WireFault fault;
    for (int line = wire.eight_bit ? 0 : 4; line < 8; ++line) {
        if (crossing.at(line) == line)
            continue;
        fault.wires.push_back('D' + std::to_string(line));
        moves.push_back("the wire for D" + std::to_string(crossing.at(line)) + " is on " +
                        fault.wires.back());
    }
    fault.text = "data wires are swapped: " + join(moves, ", ") + "; move them, or list them so";
    return fault;
}

WireFault about(std::vector<std::string> wires, const std::string& text,
                const std::vector<std::string>& others = {}) {
    WireFault fault{join(wires, " or ") + text, std::move(wires)};
    fault.wires.insert(fault.wires.end(), others.begin(), others.end());
    return fault;
}

} // namespace

WireFault find_fault(const Wire& wire, const MemoryResult& result) {
    const std::string enable = wire.second ? "E2" : "E";
    const auto seen = survey(wire);
    if (seen.all.varying() == 0) {
        auto wires = wire.data_wires(0xff);
        wires.insert(wires.begin(), {"R/W", enable, "RS"});
        return {
            "nothing reads back: R/W is grounded, as it is on some boards; or " + enable +
                " is stuck or broken; or R/W or " + enable +
                " is swapped with another wire, as in a wrong pin map; or the panel has no power",
            wires, true};
    }

    if (const auto crossing = find_crossing(wire))
        return crossed(wire, *crossing);
    const int wrong = result.wrong_cells + result.wrong_glyph_rows;
    if (wrong > 0 && wrong * 4 < result.reads && seen.all.varying() == 0xff)
        return about(wire.data_wires(result.wrong_bits),
                     " is wrong now and then: a loose joint, noise or a weak supply; or else the "
                     "controller's memory is faulty");
    if (seen.status.varying() == 0)
        return about({"RS"}, " is swapped with R/W or " + enable + ": data reads, but no status",
                     {"R/W", enable});
    if (data_acts_as_instruction(wire))
        return about({"RS"}, " stays low: it is shorted to ground");
    if (instruction_acts_as_data(wire))
        return about({"RS"}, " stays high: its wire is broken, or shorted to the supply");

    // A pin of the host that is on RS, R/W or E reads only its own pull-up.
    const auto high_wires = wire.data_wires(0xff & ~seen.all.low);
    const auto swapped = "swapped with RS, R/W or " + enable;
    if (writes_act_as_reads(wire)) {
        auto fault = about({"R/W"}, " stays high: its wire is broken, or shorted to the supply");
        if (!high_wires.empty()) {
            fault.text += "; or " + join(high_wires, " or ") + " is " + swapped;
            fault.wires.insert(fault.wires.end(), high_wires.begin(), high_wires.end());
            fault.wires.insert(fault.wires.end(), {"RS", enable});
        }
        return fault;
    }
    if (const unsigned bits = 0xff & ~seen.all.high; bits != 0)
        return about(wire.data_wires(bits), " stays low: it is shorted to ground");
    if (!high_wires.empty())
        return about(high_wires,
                     " stays high: its wire is broken, shorted to the supply, or " + swapped,
                     {"RS", "R/W", enable});
    return {"every data wire moves, but the controller does not obey: RS, R/W or " + enable +
                " is loose or swapped with another wire",
            {"RS", "R/W", enable}};
}

} // namespace lcdctl::cli
