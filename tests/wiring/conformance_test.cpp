// SPDX-License-Identifier: MIT
// What every wiring must do alike, on a controller as slow as the datasheet allows.

#include <linux/lcdctl.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <cerrno>

#include "wiring.h"

namespace lcdtest {
namespace {

// GoogleTest's fixtures have a member called Setup.
using Hardware = Setup;

std::vector<Hardware> allHardware() {
    std::vector<Hardware> all;
    for (Hardware hardware : everyWiring(20, 4)) {
        if (hardware.wiring == "ftdi") {
            hardware.pins = PinMap{.data = {4, 5, 6, 7}, .rs = 1, .enable = {0}, .backlight = {3}};
        }
        all.push_back(hardware);
        if (hardware.onI2c()) {
            hardware.clock = 400000;
            all.push_back(hardware);
        }
    }
    all.push_back({.wiring = "us2066", .columns = 20, .rows = 4, .clock = 400000});
    std::ranges::copy(everyModule(), std::back_inserter(all));
    return all;
}

template <typename Predicate>
std::vector<Hardware> hardwareWhere(Predicate wanted) {
    std::vector<Hardware> chosen = allHardware();
    std::erase_if(chosen, [&](const Hardware& hardware) { return !wanted(hardware); });
    return chosen;
}

std::string labelOf(const testing::TestParamInfo<Hardware>& info) {
    return info.param.label();
}

void instruct(const File& file, unsigned long request, int value = 0) {
    lcdctl_instruction instruction{};
    instruction.value = static_cast<__u8>(value);
    ASSERT_EQ(ioctl(file.fd(), request, &instruction), 0) << "errno " << errno;
}

void writeData(const File& file, std::string_view bytes) {
    for (const char byte : bytes) {
        instruct(file, LCDCTL_IOC_WRITE_DATA, byte);
    }
}

class EveryWiring : public testing::TestWithParam<Hardware> {
protected:
    void SetUp() override {
        panel.attach(withoutRepair());
        // A USB adapter is absent until it has been enumerated.
        errors = GetParam().wiring == "ftdi" ? readValue(panel.sysfs("bus_errors")) : "0";
    }
    void TearDown() override {
        EXPECT_EQ(panel.glass().breaches(), "");
        EXPECT_EQ(readValue(panel.sysfs("bus_errors")), errors);
    }

    /// It takes only whole rows, and has no glyphs and no cursor.
    static bool isA125() { return GetParam().wiring == "a125"; }
    static std::optional<Cursor> cursorAt(int row, int column) {
        return isA125() ? std::nullopt : std::optional(Cursor{.row = row, .column = column});
    }

    Panel panel{GetParam()};
    std::string errors;
};

TEST_P(EveryWiring, StartsBlankAndShowsText) {
    EXPECT_EQ(readValue(panel.sysfs("wiring")),
              GetParam().isModule() ? "program" : GetParam().wiring);
    const Glass start = panel.settled();
    EXPECT_TRUE(start.displayOn());
    EXPECT_EQ(start.text(), "");
    EXPECT_EQ(start.cursor(), std::nullopt);

    EXPECT_TRUE(drawsCleanly(panel));

    const std::string above = GetParam().rows == 4 ? "one\ntwo\nthree\n" : "one\n";
    panel.print(above + "21.5°C");
    EXPECT_EQ(panel.settled().text("°"), above + "21.5°C");

    panel.mark();
    panel.print(above + "21.6°C");
    const Glass changed = panel.settled();
    EXPECT_EQ(changed.text("°"), above + "21.6°C");
    EXPECT_EQ(changed.counters().data_writes, isA125() ? 16U : 1U);
}

TEST_P(EveryWiring, CarriesEveryRomCode) {
    const File file(panel.node(), O_RDWR);
    const int columns = GetParam().columns;
    const int line = columns * GetParam().rows / 2;
    // Where 0xfe begins a command, a space stands in for it: it is blank in this ROM too.
    const bool escapes = GetParam().wiring == "ezio" || GetParam().wiring == "matrix-orbital";
    for (int first = 0x10; first < 0x100; first += line) {
        Bytes wanted;
        instruct(file, LCDCTL_IOC_DDRAM_ADDRESS, 0);
        for (int code = first; code < first + line; code++) {
            instruct(file, LCDCTL_IOC_WRITE_DATA, code);
            wanted.push_back(static_cast<std::uint8_t>(escapes && code == 0xfe ? ' ' : code));
        }
        const Glass glass = panel.settled();
        EXPECT_EQ(glass.codes(0), Bytes(wanted.begin(), wanted.begin() + columns));
        if (line > columns) {
            EXPECT_EQ(glass.codes(2), Bytes(wanted.begin() + columns, wanted.end()));
        }
    }
}

TEST_P(EveryWiring, ObeysInstructions) {
    const File file(panel.node(), O_RDWR);
    instruct(file, LCDCTL_IOC_DDRAM_ADDRESS, 0x43);
    instruct(file, LCDCTL_IOC_ENTRY_MODE, 0);
    writeData(file, "cba");
    EXPECT_EQ(panel.settled().text(), "\n abc");

    instruct(file, LCDCTL_IOC_SHIFT, LCDCTL_SHIFT_DISPLAY | LCDCTL_SHIFT_RIGHT);
    instruct(file, LCDCTL_IOC_DISPLAY_CONTROL, LCDCTL_DISPLAY_ON | LCDCTL_DISPLAY_CURSOR);
    EXPECT_EQ(panel.settled().text(), "\n  abc");
    EXPECT_EQ(panel.glass().cursor(), cursorAt(1, 1));

    instruct(file, LCDCTL_IOC_HOME);
    EXPECT_EQ(panel.settled().text(), "\n abc");
    EXPECT_EQ(panel.glass().cursor(), cursorAt(0, 0));

    instruct(file, LCDCTL_IOC_DISPLAY_CONTROL, 0);
    EXPECT_EQ(panel.settled().text(), "");
    EXPECT_EQ(panel.glass().displayOn(), GetParam().isModule()) << "those are sent blanks";

    instruct(file, LCDCTL_IOC_DISPLAY_CONTROL, LCDCTL_DISPLAY_ON);
    instruct(file, LCDCTL_IOC_CLEAR);
    writeData(file, "new");
    EXPECT_EQ(panel.settled().text(), "new");
}

TEST_P(EveryWiring, LoadsGlyphs) {
    panel.print("\x1b[LG50102040810150a1f;\x05 Ж€");
    const Glass glass = panel.settled();
    if (isA125()) {
        EXPECT_EQ(glass.text(), "* JE");
        return;
    }
    EXPECT_EQ(glass.dots(0, 0), (Bytes{0x01, 0x02, 0x04, 0x08, 0x10, 0x15, 0x0a, 0x1f}));
    EXPECT_EQ(glass.text("Ж€"), "\x05 Ж€");
}

TEST_P(EveryWiring, ResyncLeavesTheGlassAsItIs) {
    ASSERT_TRUE(drawsCleanly(panel));
    const Glass before = panel.glass();
    panel.mark();

    ASSERT_EQ(ioctl(File(panel.node(), O_RDWR).fd(), LCDCTL_IOC_RESYNC), 0);

    const Glass after = panel.settled();
    EXPECT_TRUE(after.looksLike(before)) << after;
    EXPECT_GE(after.counters().data_writes, GetParam().columns * GetParam().rows);
    EXPECT_EQ(after.counters().cells_blanked, 0U);
    EXPECT_EQ(after.counters().light_changes, 0U);
    EXPECT_LT(after.counters().longest_difference_ns, 5'000'000U);
}

TEST_P(EveryWiring, HasABacklightLedIfItHasABacklight) {
    const std::string brightness = brightnessFile(panel, "::backlight");
    if (GetParam().native() || GetParam().wiring == "ezio") {
        EXPECT_FALSE(exists(brightness));
        return;
    }
    EXPECT_TRUE(panel.settled().backlight());

    writeFile(brightness, "0");
    EXPECT_TRUE(eventually([&] { return !panel.glass().backlight(); }));

    panel.mark();
    EXPECT_TRUE(drawsCleanly(panel));
    ASSERT_EQ(ioctl(File(panel.node(), O_RDWR).fd(), LCDCTL_IOC_RESYNC), 0);
    EXPECT_EQ(panel.settled().counters().light_changes, 0U) << "text must not relight it";

    panel.append("\x1b[L+");
    // An LCD2USB stores each level, so it is sent one only when that has been steady.
    EXPECT_TRUE(GetParam().wiring == "lcd2usb"
                    ? eventually([&] { return panel.glass().backlight(); })
                    : panel.settled().backlight());
    EXPECT_EQ(readValue(brightness), GetParam().isModule() && !isA125() ? "255" : "1");
}

INSTANTIATE_TEST_SUITE_P(, EveryWiring, testing::ValuesIn(allHardware()), labelOf);

// The wirings that strobe a separate controller.
using EveryParallelWiring = testing::TestWithParam<Hardware>;

TEST_P(EveryParallelWiring, StartsFromAnyState) {
    // The nibble 0 that is held makes the first 3 a Home, which is the slowest outcome.
    std::vector<std::string> starts = {"start=bad-reset", "start=8-bit", "start=8-bit unwired=low"};
    if (GetParam().dataLines == 4) {
        starts.insert(starts.end(),
                      {"start=4-bit", "start=half-byte pending=0", "start=half-byte pending=3"});
    }
    for (const std::string& start : starts) {
        Hardware hardware = GetParam();
        hardware.options = start;
        Panel panel(hardware);
        panel.attach(withoutRepair());
        panel.print("Hello\nworld");
        EXPECT_EQ(panel.settled().text(), "Hello\nworld") << start;
        // A serial port idles with E high. Lowering it sends the nibble F, and 0xF3 is no address.
        const std::string breaches = panel.glass().breaches();
        const bool excused = hardware.wiring == "ftdi" && breaches == "bad_address=1";
        EXPECT_TRUE(breaches.empty() || excused) << start << ": " << breaches;
    }
}

TEST_P(EveryParallelWiring, DrivesSlowControllersAndThoseWhoseClearDoesNotHome) {
    for (const char* controller : {"ks0066u", "slow", "ws0010", "ks0073"}) {
        Hardware hardware = GetParam();
        hardware.controller = controller;
        hardware.options = "clear-homes=0";
        Panel panel(hardware);
        panel.attach(withoutRepair());
        EXPECT_TRUE(drawsCleanly(panel)) << controller;
    }
}

TEST_P(EveryParallelWiring, DrivesBothControllersOfA40x4) {
    Hardware hardware = GetParam();
    hardware.columns = 40;
    if (hardware.wiring != "gpio") {
        hardware.pins = PinMap{.data = {4, 5, 6, 7}, .rs = 0, .enable = {2, 1}, .backlight = {3}};
    }
    Panel panel(hardware);
    panel.attach(withoutRepair());
    EXPECT_TRUE(drawsCleanly(panel));
}

INSTANTIATE_TEST_SUITE_P(, EveryParallelWiring,
                         testing::ValuesIn(hardwareWhere([](const Hardware& hardware) {
                             return !hardware.native() && !hardware.isModule() &&
                                    (!hardware.onI2c() || hardware.clock == 400000);
                         })),
                         labelOf);

} // namespace
} // namespace lcdtest
