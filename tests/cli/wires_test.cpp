// SPDX-License-Identifier: MIT
// The tests of `doctor --test`, through the driver's core, on a panel with each fault of its wires.
#include "doctor/wire_faults.hpp"
#include "support/core.h"

#include <algorithm>
#include <gtest/gtest.h>

namespace lcdctl::cli {
namespace {

using lcdtest::Setup;
using Names = std::vector<std::string>;

/// By the emulator's numbers.
const Names wire_names{"D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7", "RS", "R/W", "E", "E2"};
constexpr int rs = 8;
constexpr int rw = 9;
constexpr int enable = 10;

/// A panel with the driver on it. A fault is there from power-on, or comes once it has started.
class Bench {
public:
    explicit Bench(const Setup& setup, const std::string& fault = {}, bool from_power_on = false)
        : panel(setup), spec_(lcdtest::specOf(setup)) {
        lcd_screen_init(screen_.get(), &spec_);
        worker_.emplace(panel, *screen_);
        if (!fault.empty() && from_power_on)
            panel.control(fault);
        worker_->catchUp();
        if (!fault.empty() && !from_power_on)
            panel.control(fault);
        wire = {[this](std::span<lcdctl_wire_access> accesses) {
                    ASSERT_EQ(worker_->test(accesses), 0);
                },
                setup.dataLines == 8, lcd_geometry_two_lines(&spec_.geometry)};
    }

    WireFault fault() const {
        const auto result = test_memory(wire);
        return result.passed() ? WireFault{"passed", {}} : find_fault(wire, result);
    }

    lcdtest::HostPanel panel;
    Wire wire;

private:
    lcd_spec spec_;
    std::unique_ptr<lcd_screen> screen_ = std::make_unique<lcd_screen>();
    std::optional<lcdtest::HostWorker> worker_;
};

/// Each wiring that reads, under both accounts of the nibble phase and of a later function set.
std::vector<Setup> readable() {
    return {{.wiring = "pcf8574"},
            {.wiring = "pcf8574", .options = "phase=resets function-set=first"},
            {.busyFlag = true},
            {.dataLines = 8, .busyFlag = true}};
}

int first_wire(const Setup& setup) {
    return 8 - setup.dataLines;
}

TEST(Wires, ASoundPanelPassesAndKeepsToTheDatasheet) {
    auto setups = readable();
    setups.push_back({.wiring = "pcf8574", .columns = 8, .rows = 1});
    setups.push_back({.wiring = "pcf8574", .columns = 20, .rows = 4, .clock = 400000});
    setups.push_back({.wiring = "pcf8574", .controller = "ws0010", .options = "slowest=1"});
    for (const auto& setup : setups) {
        const Bench bench(setup);
        const auto result = test_memory(bench.wire);
        EXPECT_TRUE(result.passed()) << setup;
        EXPECT_EQ(result.reads, 2 * (80 + 64));
        EXPECT_TRUE(time_home(bench.wire).has_value()) << setup;
        EXPECT_EQ(bench.panel.glass().breaches(), "") << setup;
    }
}

TEST(Wires, TheOscillatorIsMeasuredWithinFivePercent) {
    for (const auto& setup : readable()) {
        for (const int khz : {190, 270, 350, 120}) {
            const Bench bench(setup, "khz " + std::to_string(khz));
            EXPECT_NEAR(time_home(bench.wire).value_or(HomeTime{}).khz(), khz, khz * 0.05) << setup;
        }
        EXPECT_FALSE(time_home(Bench(setup, "stuck-busy 1").wire).has_value());
    }
}

TEST(Wires, EachThatIsStuckIsNamed) {
    for (const auto& setup : readable()) {
        for (int pin = first_wire(setup); pin <= enable; ++pin) {
            for (const std::string level : {"low", "high"}) {
                for (const bool from_power_on : {false, true}) {
                    const auto command = "stuck-" + level + ' ' + std::to_string(pin);
                    const auto fault = Bench(setup, command, from_power_on).fault();
                    // With these nothing is ever driven, so they cannot be told apart.
                    const bool silent = pin == enable || (pin == rw && level == "low");
                    EXPECT_TRUE(silent
                                    ? fault.silent
                                    : fault.text.starts_with(wire_names[pin] + " stays " + level))
                        << setup << ' ' << command << ' ' << from_power_on << ": " << fault.text;
                }
            }
        }
    }
}

TEST(Wires, EachPairThatIsSwappedIsNamed) {
    for (const auto& setup : readable()) {
        for (int one = first_wire(setup); one <= enable; ++one) {
            for (int other = one + 1; other <= enable; ++other) {
                for (const bool from_power_on : {false, true}) {
                    const auto command =
                        "swap " + std::to_string(one) + ' ' + std::to_string(other);
                    const auto fault = Bench(setup, command, from_power_on).fault();
                    const Names pair{wire_names[one], wire_names[other]};
                    const auto is_named = [&](const std::string& name) {
                        return std::ranges::count(fault.wires, name) != 0;
                    };
                    EXPECT_TRUE(other < rs ? fault.wires == pair
                                           : std::ranges::all_of(pair, is_named))
                        << setup << ' ' << command << ' ' << from_power_on << ": " << fault.text;
                }
            }
        }
    }
}

TEST(Wires, ALooseJointAndAnUnseatedPanelAreNoStuckWires) {
    const Bench loose({.wiring = "pcf8574"}, "misread 3");
    EXPECT_NE(loose.fault().text.find("now and then"), std::string::npos);
    EXPECT_TRUE(Bench({.wiring = "pcf8574"}, "unseat 1").fault().silent);
}

TEST(Wires, EachHalfOfA40x4HasItsOwnE) {
    Bench bench({.columns = 40, .rows = 4, .busyFlag = true}, "stuck-low 11");
    EXPECT_TRUE(test_memory(bench.wire).passed());
    bench.wire.second = true;
    EXPECT_NE(bench.fault().text.find("E2 is stuck"), std::string::npos);
}

} // namespace
} // namespace lcdctl::cli
