// SPDX-License-Identifier: MIT
// Logic-analyser captures of real panels, from the sigrok project's dumps, replayed at the pins.
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <sstream>

#include "support/host_panel.h"
#include "support/system.h"

namespace lcdtest {
namespace {

std::string member(const std::string& archive, const std::string& name) {
    const ShellResult result =
        shell("unzip -p " + lcdtest::quoted(archive) + " " + lcdtest::quoted(name));
    if (result.status != 0) {
        throw std::runtime_error("unzip failed: " + result.err);
    }
    return result.out;
}

/// A sigrok session file: which probe is which line, and the samples.
struct Capture {
    explicit Capture(const std::string& path) : samples(member(path, "logic-1-*")) {
        static const std::map<std::string, unsigned> kLines{{"rs", SIM_LINE_RS}, {"e", SIM_LINE_E},
                                                            {"d4", 0x10},        {"d5", 0x20},
                                                            {"d6", 0x40},        {"d7", 0x80}};
        std::istringstream metadata(member(path, "metadata"));
        for (std::string key, value; std::getline(metadata >> std::ws, value);) {
            std::ranges::transform(value, value.begin(), [](char c) { return std::tolower(c); });
            key = value.substr(0, value.find('='));
            value.erase(0, key.size() + 1);
            if (key == "samplerate") {
                sampleNs = (value.ends_with("mhz") ? 1000 : 1000000) / std::stoi(value);
            } else if (key == "unitsize") {
                sampleBytes = std::stoi(value);
            } else if (key.starts_with("probe") && kLines.contains(value)) {
                lineOfBit[1U << (std::stoi(key.substr(5)) - 1)] = kLines.at(value);
            }
        }
    }

    std::string samples;
    std::map<unsigned, unsigned> lineOfBit;
    std::uint64_t sampleNs = 0;
    std::size_t sampleBytes = 1;
};

class Captures : public testing::Test {
protected:
    void SetUp() override {
        if (!std::filesystem::is_directory(directory_)) {
            GTEST_SKIP() << "the sigrok project's hd44780 dumps are not in " << directory_;
        }
    }

    /// The glass in each rest of 20 ms or more between strobes, and at the end.
    [[nodiscard]] std::vector<Glass> replay(const std::string& name, int columns = 16,
                                            int rows = 2) const {
        const Capture capture(directory_ + "/hd44780-" + name + ".sr");
        HostPanel panel({.columns = columns, .rows = rows, .khz = 270});
        panel.wait(500000000);
        const std::uint64_t start = panel.nowNs();
        std::vector<Glass> seen;
        const char* samples = capture.samples.data();
        for (std::size_t at = 0, step = capture.sampleBytes; at < capture.samples.size();
             at += step) {
            if (at != 0 && samples[at] == samples[at - step]) {
                continue;
            }
            const std::uint64_t rest = start + at / step * capture.sampleNs - panel.nowNs();
            if (rest >= 20000000) {
                seen.push_back(panel.glass());
            }
            panel.wait(rest);
            unsigned levels = 0;
            for (const auto& [bit, line] : capture.lineOfBit) {
                levels |= (samples[at] & bit) != 0 ? line : 0;
            }
            panel.drive(levels);
        }
        seen.push_back(panel.glass());
        return seen;
    }

    /// What @p look gives for each glass, from the first that shows @p first, without repeats.
    template <typename Look>
    static auto story(const std::vector<Glass>& seen, const std::string& first, Look look) {
        std::vector<decltype(look(seen[0]))> all;
        std::transform(
            std::ranges::find_if(
                seen, [&](const Glass& glass) { return glass.text().starts_with(first); }),
            seen.end(), std::back_inserter(all), look);
        all.erase(std::unique(all.begin(), all.end()), all.end());
        return all;
    }

    static std::string textOf(const Glass& glass) { return glass.text(); }

private:
    std::string directory_ = LCDCTL_SOURCE_DIR "/../shared/captures";
};

using Story = std::vector<std::string>;

TEST_F(Captures, ReachTheSecondRowByAddress0x28) {
    // Its program writes "counter 0x0" there, and then two digits over the start of that.
    EXPECT_EQ(replay("reset-init-hello").back().text(), "Hello LCD\n00unter 0x0");
}

TEST_F(Captures, TurnTheCursorOnAndOff) {
    const auto cursors = story(replay("cursor"), "hello, world!", [](const Glass& glass) {
        return glass.cursor().value_or(Cursor{}).column;
    });
    EXPECT_EQ(cursors, (std::vector{0, 13, 0, 13, 0, 13, 0, 13}));
}

TEST_F(Captures, TurnTheDisplayOnAndOff) {
    const std::string text = "hello, world!";
    EXPECT_EQ(story(replay("power"), text, textOf), (Story{text, "", text, "", text, ""}));
}

TEST_F(Captures, ShiftOutToTheLeftOutToTheRightAndBack) {
    const std::string line = std::string(16, ' ') + "hello, world!";
    Story expected;
    for (int step = 0; step <= 13 + 29 + 16; ++step) {
        const int first = step <= 13 ? 16 + step : std::abs(42 - step);
        const std::string seen = line.substr(first, 16);
        expected.push_back(seen.substr(0, seen.find_last_not_of(' ') + 1));
    }
    Story seen = story(replay("scroll"), "hello, world!", textOf);
    seen.resize(expected.size());
    EXPECT_EQ(seen, expected);
}

TEST_F(Captures, AlternateBetweenTwoGlyphs) {
    const std::vector<Glass> seen = replay("customcharacter");
    const Bytes down{4, 10, 4, 4, 14, 21, 4, 10};
    const Bytes up{4, 10, 4, 21, 14, 4, 4, 10};
    auto arms = story(seen, "I ", [](const Glass& glass) { return glass.dots(1, 4); });
    arms.resize(4);
    EXPECT_EQ(arms, (std::vector{down, up, down, up}));
    EXPECT_EQ(seen.back().dots(0, 2), (Bytes{0, 10, 31, 31, 31, 14, 4, 0}));
}

TEST_F(Captures, FillFourRows) {
    EXPECT_EQ(replay("test_204", 20, 4).back().rows(),
              (Rows{"0123456789!'\"$%&/()=", "abcdefghijklmnopqrst", "uvwxyzABCDEFGHIJKLMN",
                    "OPQRSTUVWXYZ,;.:-_+*"}));
}

} // namespace
} // namespace lcdtest
