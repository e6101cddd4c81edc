// SPDX-License-Identifier: MIT
// The emulated panel does what Hitachi's HD44780U datasheet says.
#include <gtest/gtest.h>

#include "emulator/bench_panel.h"

namespace lcdtest {
namespace {

using namespace std::string_literals;

TEST(Datasheet, EightBitOneLineExample) { // table 11
    BenchPanel panel({.columns = 8, .rows = 1, .dataLines = 8});
    panel.instruct({0x30, 0x0e, 0x06});
    EXPECT_EQ(panel.glass().cursor(), (Cursor{0, 0}));
    panel.write("HITACHI");
    EXPECT_EQ(panel.text(), "HITACHI");
    EXPECT_EQ(panel.glass().cursor(), (Cursor{0, 7}));
    panel.instruct({0x07});
    panel.write(" ");
    EXPECT_EQ(panel.text(), "ITACHI");
    panel.write("MICROKO");
    EXPECT_EQ(panel.text(), "MICROKO");
    panel.instruct({0x10, 0x10});
    EXPECT_EQ(panel.glass().cursor(), (Cursor{0, 5}));
    panel.write("C");
    EXPECT_EQ(panel.text(), "ICROCO");
    panel.instruct({0x1c, 0x14});
    EXPECT_EQ(panel.text(), "MICROCO");
    panel.write("M");
    EXPECT_EQ(panel.text(), "ICROCOM");
    panel.instruct({0x02});
    EXPECT_EQ(panel.text(), "HITACHI");
    EXPECT_EQ(panel.glass().cursor(), (Cursor{0, 0}));
    EXPECT_EQ(panel.breaches(), "");
}

TEST(Datasheet, FourBitExample) { // table 12
    BenchPanel panel({.columns = 8, .rows = 1});
    panel.pulse(0x20);
    panel.wait(kMs);
    panel.instruct({0x20, 0x0e, 0x06});
    panel.write("H");
    EXPECT_EQ(panel.text(), "H");
    EXPECT_EQ(panel.glass().cursor(), (Cursor{0, 1}));
    EXPECT_EQ(panel.breaches(), "");
}

TEST(Datasheet, TwoLineExample) { // table 13
    BenchPanel panel({.columns = 8, .dataLines = 8});
    panel.instruct({0x38, 0x0e, 0x06});
    panel.write("HITACHI");
    panel.instruct({0xc0});
    panel.write("MICROCO");
    EXPECT_EQ(panel.text(), "HITACHI\nMICROCO");
    panel.instruct({0x07});
    panel.write("M");
    EXPECT_EQ(panel.text(), "ITACHI\nICROCOM");
    panel.instruct({0x02});
    EXPECT_EQ(panel.text(), "HITACHI\nMICROCOM");
    EXPECT_EQ(panel.breaches(), "");
}

TEST(Datasheet, InitialisationByInstructionWorksFromEveryState) {
    std::vector<std::string> starts{"start=power-on", "start=bad-reset", "start=8-bit",
                                    "start=4-bit"};
    for (int nibble = 0; nibble < 16; ++nibble) {
        starts.push_back("start=half-byte pending=" + std::to_string(nibble));
    }
    for (const std::string& start : starts) {
        for (const char* unwired : {" unwired=high", " unwired=low"}) {
            BenchPanel panel = started({.options = start + unwired});
            panel.write("ok");
            EXPECT_EQ(panel.text(), "ok") << start << unwired;
            EXPECT_EQ(panel.breaches(), "") << start << unwired;
        }
    }
}

TEST(Datasheet, AHalfByteSpoilsWhatFollowsWithoutAResync) {
    BenchPanel panel({.options = "start=half-byte pending=4"});
    for (const unsigned nibble : {2, 8, 0, 1, 0, 6, 0, 0xc}) {
        panel.pulse(nibble << 4);
        panel.wait(3 * kMs);
    }
    panel.write("ok");
    EXPECT_NE(panel.text(), "ok");
}

TEST(Datasheet, UnwiredLinesChooseTheLinesDuringAResync) {
    for (const auto& [unwired, text] : {std::pair{"unwired=high", "a\nb"}, {"unwired=low", "a"}}) {
        BenchPanel panel = started({.options = unwired});
        panel.write("a");
        panel.instruct({0xc0});
        panel.write("b");
        panel.instruct({0x38});
        panel.pulse(0x30);
        EXPECT_EQ(panel.text(), text);
    }
}

TEST(Datasheet, RowsLieAtTheirAddresses) {
    const struct {
        lcdtest::Setup setup;
        std::vector<unsigned> addresses;
        const char* text;
    } cases[] = {
        {{.columns = 20, .rows = 4}, {0x00, 0x40, 0x14, 0x54}, "a\nb\nc\nd"},
        {{.columns = 16, .rows = 4}, {0x00, 0x40, 0x10, 0x50}, "a\nb\nc\nd"},
        {{.columns = 16, .rows = 1}, {0x00, 0x40, 0x08}, "a       b"},
        {{.columns = 16, .rows = 1, .layout = "linear"}, {0x00, 0x40, 0x08}, "a       c"},
    };
    for (const auto& each : cases) {
        BenchPanel panel = started(each.setup);
        char letter = 'a';
        for (const unsigned address : each.addresses) {
            panel.instruct({0x80 | address});
            panel.write(std::string(1, letter++));
        }
        EXPECT_EQ(panel.text(), each.text) << each.setup;
    }
}

TEST(Datasheet, A40x4HasTwoControllers) {
    BenchPanel panel({.columns = 40, .rows = 4});
    panel.enable = SIM_LINES_ENABLE;
    panel.start();
    panel.write("both ");
    panel.enable = SIM_LINE_E2;
    panel.write("second");
    EXPECT_EQ(panel.text(), "both\n\nboth second");
    EXPECT_EQ(panel.breaches(), "");
}

TEST(Datasheet, EachLineShiftsAsARingOf40) {
    BenchPanel panel = started();
    panel.instruct({0x80 | 0x27});
    panel.write("ab");
    EXPECT_EQ(panel.text(), "\nb");
    panel.instruct({0x1c});
    EXPECT_EQ(panel.text(), "a\n b");
    panel.write("c");
    EXPECT_EQ(panel.text(), "a\n bc");
}

TEST(Datasheet, GlyphsShowInBothFonts) {
    BenchPanel small = started();
    small.instruct({0x48});
    small.write("\xe1\x02\x03\x04\x05\x06\x07\x08");
    small.instruct({0x80});
    small.write("\x01\x09");
    EXPECT_EQ(small.glass().dots(0, 0), (Bytes{1, 2, 3, 4, 5, 6, 7, 8}));
    EXPECT_EQ(small.glass().dots(0, 1), small.glass().dots(0, 0));
    EXPECT_EQ(small.text(), "\x01\x01");

    BenchPanel tall({.columns = 8, .rows = 1});
    tall.start(0x04);
    tall.instruct({0x50});
    tall.write("\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0a\x0b");
    tall.instruct({0x80});
    tall.write("\x03");
    EXPECT_EQ(tall.glass().dots(0, 0), (Bytes{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}));
}

TEST(Datasheet, ReadsGiveTheBusyFlagTheAddressAndTheData) {
    for (const int dataLines : {4, 8}) {
        BenchPanel panel = started({.dataLines = dataLines, .rw = true});
        panel.write("ab");
        panel.put('c', SIM_LINE_RS);
        EXPECT_EQ(panel.read(), 0x82U);
        while ((panel.read() & 0x80) != 0) {
        }
        EXPECT_EQ(panel.read(), 2U) << "the address counter lags by tADD";
        panel.wait(8 * kUs);
        EXPECT_EQ(panel.read(), 3U);

        panel.instruct({0x81});
        EXPECT_EQ(panel.read(SIM_LINE_RS), unsigned{'b'});
        panel.wait(100 * kUs);
        EXPECT_EQ(panel.read(SIM_LINE_RS), unsigned{'c'});
        EXPECT_EQ(panel.breaches(), "");
    }
}

TEST(Datasheet, AWs0010ResyncsByFiveZerosAndItsClearDoesNotHome) {
    for (const char* start : {"start=4-bit", "start=half-byte pending=8", "start=power-on"}) {
        BenchPanel panel({.controller = "ws0010", .options = start});
        for (const unsigned nibble : {0, 0, 0, 0, 0, 2}) {
            panel.pulse(nibble << 4);
        }
        panel.instruct({0x28, 0x17, 0x0c, 0x06, 0x01, 0x02});
        panel.write("ab");
        panel.instruct({0x01});
        panel.write("c");
        EXPECT_EQ(panel.text(), "  c") << start;
        panel.instruct({0x13});
        EXPECT_EQ(panel.text(), "") << start;
        EXPECT_EQ(panel.breaches(), "") << start;
    }
}

TEST(Faults, EachOneDoesItsDamage) {
    const struct {
        const char* command;
        std::string text;
    } cases[] = {
        {"mark", "abAB"},
        {"stray-pulse", "ab$\x14"s},
        {"lost-pulse", "ab\x14"s},
        {"brown-out", ""},
        {"ddram 0x41 0x78", "abAB\n x"},
        {"instruction 0x08", ""},
        {"instruction 0x18", "bAB"},
        {"instruction 4", "aBA"},
        {"pull", ""},
    };
    for (const auto& each : cases) {
        BenchPanel panel = started();
        panel.write("ab");
        panel.control(each.command);
        panel.wait(100 * kMs);
        for (const unsigned nibble : {4, 1, 4, 2}) {
            panel.pulse(SIM_LINE_RS | nibble << 4);
            panel.wait(100 * kUs);
        }
        std::string shown;
        for (int row = 0; row < 2; ++row) {
            const Bytes codes = panel.glass().codes(row);
            shown.append(codes.begin(), codes.end());
            shown.erase(shown.find_last_not_of(' ') + 1) += '\n';
        }
        EXPECT_EQ(shown.erase(shown.find_last_not_of('\n') + 1), each.text) << each.command;
    }
}

TEST(Faults, GlyphsChangeAndTheBusyFlagSticks) {
    BenchPanel panel = started({.rw = true});
    panel.write("\x01");
    panel.control("cgram 9 0x15");
    EXPECT_EQ(panel.glass().dots(0, 0)[1], 0x15);
    const Glass before = panel.glass();
    panel.control("scramble 1");
    EXPECT_FALSE(panel.glass().looksLike(before));

    panel.control("stuck-busy 1");
    panel.wait(100 * kMs);
    EXPECT_EQ(panel.read(), 0x81U);
    panel.control("stuck-busy 0");
    EXPECT_EQ(panel.read(), 0x01U);
}

TEST(Faults, WiresStickAndSwapBothWays) {
    BenchPanel panel = started({.dataLines = 8, .rw = true});
    for (const char* fault : {"stuck-low 0", "stuck-high 2", "swap 0 1", "mend"}) {
        panel.control("mend");
        panel.control(fault);
        panel.write("a");
    }
    EXPECT_EQ(panel.text(), "`eba");
    const std::pair<const char*, unsigned> readings[] = {{"stuck-low 2", 0x00},
                                                         {"stuck-high 7", 0x84},
                                                         {"swap 2 5", 0x20},
                                                         {"stuck-low 10", 0xff},
                                                         {"unseat 1", 0xff}};
    for (const auto& [fault, status] : readings) {
        panel.control("mend");
        panel.control(fault);
        EXPECT_EQ(panel.read(), status) << fault;
    }
    EXPECT_EQ(panel.text(), "");
}

TEST(Accounts, AReadShowsASlipOrCuresIt) {
    for (const auto& [option, status] :
         {std::pair{"phase=shared", 0x04U}, {"phase=resets", 0x45U}}) {
        BenchPanel panel = started({.rw = true, .options = option});
        panel.instruct({0xc5});
        panel.control("stray-pulse");
        EXPECT_EQ(panel.read(), status) << option;
    }
}

TEST(Accounts, ALaterFunctionSetIsTakenOrIgnored) {
    for (const auto& [option, text] :
         {std::pair{"function-set=any-time", ""}, {"function-set=first", "\nb"}}) {
        BenchPanel panel = started({.options = option});
        panel.instruct({0xc0});
        panel.write("b");
        panel.instruct({0x20});
        EXPECT_EQ(panel.text(), text) << option;
    }
}

TEST(Options, WrongOnesAreRefused) {
    for (const char* options :
         {"size=41x2", "size=16", "size=16x0", "khz=9", "khz=99999999999999999999", "khz=1f", "khz",
          "colour=red", "layout=split", "rs-pin=1", "wiring=pcf8574 rs-pin=2",
          "wiring=pcf8574 rs-pin=8", "wiring=pcf8574 data-pins=4,5,6,7,3",
          "wiring=pcf8574 size=40x4", "wiring=ftdi data-lines=8", "share=other"}) {
        EXPECT_THROW(HostPanel({.options = options}), std::invalid_argument) << options;
    }
    HostPanel panel;
    for (const char* command :
         {"", "marks", "mark 1", "ddram 0x50 1", "ddram 1", "cgram 64 1", "stray-pulse 1",
          "i2c-error 1", "khz 0", "button 8 1", "swap 4 4", "stuck-low 12"}) {
        EXPECT_THROW(panel.control(command), std::invalid_argument) << command;
    }
}

} // namespace
} // namespace lcdtest
