// SPDX-License-Identifier: MIT
// From UTF-8 to ROM codes and glyph slots, and back through read().
#include <fstream>
#include <map>
#include <sstream>

#include <gtest/gtest.h>

#include "support/rom_labels.h"
#include "text/rig.h"

extern "C" {
#include "core/text/charset.h"
}

namespace lcdtest {
namespace {

using namespace std::string_literals;

const Setup european{.rom = "a02"};
const std::string eightShapes = "ąćęłńśźż";

Bytes codesOf(const std::string& bytes, std::size_t count) {
    Rig rig;
    rig.print(bytes);
    Bytes codes = rig.glass().codes(0);
    EXPECT_EQ(codes.at(count), ' ');
    codes.resize(count);
    return codes;
}

TEST(Charset, EveryCharacterOfTheRomChartsDrawsItsCode) {
    for (const std::string rom : {"a00", "a02"}) {
        Rig rig({.rom = rom});
        std::ifstream chart(LCDCTL_SOURCE_DIR "/data/rom-" + rom + ".tsv");
        int lines = 0;
        for (std::string line; std::getline(chart, line); ++lines) {
            std::istringstream words(line);
            int code = 0;
            words >> std::hex >> code;
            for (std::string word; words >> word && word.starts_with("U+");) {
                rig.print(utf8(std::stoi(word.substr(2), nullptr, 16)));
                EXPECT_EQ(rig.glass().code(0, 0), code) << rom << ' ' << word;
            }
        }
        EXPECT_EQ(lines, rom == "a00" ? 190 : 240);
    }
}

TEST(Charset, ThePromisedRangesAreAllDrawn) {
    const std::pair<u32, u32> ranges[] = {{0x20, 0x7e},     {0xa0, 0xac},     {0xae, 0x17f},
                                          {0x384, 0x38a},   {0x38c, 0x38c},   {0x38e, 0x3a1},
                                          {0x3a3, 0x3ce},   {0x400, 0x45f},   {0x490, 0x493},
                                          {0x20ac, 0x20ac}, {0x2190, 0x2199}, {0x2580, 0x259f}};
    for (const lcdctl_rom rom : {LCDCTL_ROM_A00, LCDCTL_ROM_A02})
        for (const auto& [first, last] : ranges)
            for (u32 character = first; character <= last; ++character)
                EXPECT_TRUE(lcd_rom_code(rom, character) >= 0 || lcd_shape(rom, character))
                    << utf8(character);
}

TEST(Charset, WeatherIsTheNearestOfSunCloudRainSnowAndLightning) {
    expectStories({{"Leeds: 🌦 +7°C", "Leeds: ☂ +7°C"},
                   {"🌤 ⛅ 🌨 🌩 ⛈️ 🌫", "☀ ☁ ❄ ⚡ ⚡ ☁"}});
}

TEST(Charset, CompatibilityFormsAndOtherScriptsDigitsAreSpeltPlainly) {
    expectStories({{"Ⅳ Ⅷ ⅻ Ⅴ", "IV VIII xii V"},
                   {"ﬁn 5㎏ ⑩", "fin 5kg 10"},
                   {"𝐁𝐨𝐥𝐝 𝓁𝓸𝕔𝚔 𝟗", "Bold lock 9"},
                   {"١٢:٣٠ ۴٫۵ ९ ๓", "12:30 4.5 9 3"},
                   {"1⅓", "1?"}});
}

TEST(Charset, LettersStandOnTheirRomsBaseline) {
    for (const char32_t letter : std::u32string(U"ÀÉÑÖØÜàéñüĆćČčŁłŐőŒœŠšŽžΓΔΩαδπБЖЯбжя€")) {
        const u8* high = lcd_shape(LCDCTL_ROM_A00, letter);
        if (high == nullptr)
            continue;
        const u8* low = lcd_shape(LCDCTL_ROM_A02, letter);
        EXPECT_TRUE(high[6] != 0 && high[7] == 0) << utf8(letter);
        EXPECT_TRUE(low[0] == 0 && std::equal(high, high + 7, low + 1)) << utf8(letter);
    }
    EXPECT_EQ(lcd_shape(LCDCTL_ROM_A00, U'▀'), lcd_shape(LCDCTL_ROM_A02, U'▀'));
}

TEST(Charset, EveryRomAgreesWithItsDots) {
    for (unsigned rom = 0; const char* name = lcd_rom_name(rom); ++rom) {
        Rig rig({.rom = name});
        for (int code = 0x10; code <= 0xff; ++code) {
            const char32_t label = romLabel(name, code);
            rig.print(utf8(label));
            EXPECT_EQ(rig.glass().code(0, 0), code) << name << ' ' << utf8(label);
            rig.print(utf8(LCDCTL_ROM_CHARACTER + code));
            EXPECT_EQ(rig.snapshot().character[0][0], label) << name << ' ' << code;
        }
    }
}

TEST(Charset, NoLetterOfThreeAlphabetsIsEverAQuestionMark) {
    const std::pair<u32, u32> ranges[] = {
        {0xc0, 0x220},  {0x222, 0x233},   {0x23a, 0x23e},   {0x243, 0x2ad},  {0x386, 0x38a},
        {0x38c, 0x38c}, {0x38e, 0x3a1},   {0x3a3, 0x3ce},   {0x400, 0x481},  {0x48a, 0x513},
        {0x51a, 0x529}, {0x1e00, 0x1e9b}, {0x1ea0, 0x1ef9}, {0x1f00, 0x1f15}};
    for (unsigned rom = 0; const char* name = lcd_rom_name(rom); ++rom) {
        Rig rig({.rom = name});
        Descriptor out(rig, appending);
        for (int slot = 0; slot < LCDCTL_MAX_SLOTS; ++slot)
            out.defineGlyph(slot, 0x15);
        for (const auto& [first, last] : ranges) {
            for (u32 letter = first; letter <= last; ++letter) {
                out.write("\r" + utf8(letter));
                EXPECT_NE(rig.glass().code(0, 0), '?') << name << ' ' << utf8(letter);
            }
        }
    }
}

TEST(Charset, NoTwoLettersHaveTheSameShape) {
    const std::u32string twins = U"ÈЀËЁÏЇΪÐĐƉŸΫèѐëёïїóόħћƏӘəәǝµμΓГΘӨΠПΦФφϕкκæӕÆӔεɛԑγɣçҫÇҪ";
    std::map<unsigned, char32_t> first;
    for (char32_t letter = 0xc0; letter < 0x1f00; ++letter) {
        const unsigned shape = lcd_shape_number(letter);
        const bool alphabetic =
            letter < 0x2b0 || (letter > 0x387 && letter < 0x3cf) || letter >= 0x400;
        if (shape != 0 && alphabetic && letter != 0x1680 && !first.emplace(shape, letter).second) {
            EXPECT_NE(twins.find(letter), twins.npos)
                << utf8(letter) << " is as " << utf8(first[shape]);
        }
    }
}

TEST(Unicode, CharactersAreDrawnAsWellAsThePanelCan) {
    const std::vector<Story> stories = {
        {"ВОР оса ΚΑΙ", "BOP oca KAI"},
        {"a–b—c−d\u00a0e\u202ff", "a-b-c-d e f"},
        {"„a‟ it’s", "\"a\" it's"},
        {"ＡＢｃ１！", "ABc1!"},
        {"Привет", "Привет"},
        {"Ωμέγα 5€ ↑↓", "Ωμέγα 5€ ↑↓"},
        {"Nhiệt độ ǎ", "Nhiệt độ a"},
        {"a日😀\U0010ffffb", "a???b"},
        {"≠ ≮", "≠ ?"},
        {"\ufeffa\u200bb\u200dc\u00add\u2060e\ufe0f\u202ef", "abcdef"},
        {"e\u0301 u\u0308 Z\u030c и\u0306 α\u0301", "é ü Ž й ά"},
        {"e\u0323\u0302 ê\u0323 q\u0301", "ệ ệ q"},
        {"\u0301a\n\u0301b", "a\nb"},
        {"e\33[1m\u0301", "é"},
        {"e\33[1;2H\u0301", "e"},
        {"0123456789abcdee\u0301x", "0123456789abcdeé\nx"},
        {"a\u0080\u009bb", "ab"},
    };
    expectStories(stories);
    expectStories(stories, replacing, european);
    expectStories({{"█ \\~ ÀÿБЯ", "█ \\~ ÀÿБЯ"}, {"ガ", "?"}}, replacing, european);
}

TEST(Unicode, KanaUseTheRom) {
    EXPECT_EQ(codesOf("アｱあー", 4), (Bytes{0xb1, 0xb1, 0xb1, 0xb0}));
    for (const char* voiced : {"ガパ", "ｶﾞﾊﾟ", "カ\u3099ハ\u309a", "がぱ"})
        EXPECT_EQ(codesOf(voiced, 4), (Bytes{0xb6, 0xde, 0xca, 0xdf})) << voiced;
}

TEST(Unicode, BytesThatAreNotUtf8AreRomCodes) {
    for (const std::string bytes :
         {"\337C", "\344F", "\377\376", "\200\277", "\300\257", "\340\200\257", "\355\240\200",
          "\364\220\200\200", "\342\202x", "\303\303", "x\360\237\230", "\365\210"})
        EXPECT_EQ(codesOf(bytes, bytes.size()), Bytes(bytes.begin(), bytes.end()));
    expectStories({{"21\337\nb", "21°\nb"}, {"\337\33[2;1Hb", "°\nb"}, {"\337é", "°é"}});
}

TEST(Unicode, AnUnfinishedCharacterWaitsForCloseAndNotForATimer) {
    Rig rig;
    {
        Descriptor out(rig, replacing);
        out.write("21\337");
        rig.wait(60000);
        rig.sync();
        EXPECT_SHOWS(rig, "21");
    }
    EXPECT_SHOWS(rig, "21°");
}

TEST(Unicode, TheTallFontHasNoBuiltInShapes) {
    Rig rig({.columns = 8, .rows = 1}, true);
    rig.print("éä");
    EXPECT_SHOWS(rig, "eä");
}

TEST(Slots, ASlotBelongsToItsCharacterWhileThatIsOnTheScreen) {
    expectStories({
        {eightShapes + eightShapes + "ĄąŁé", eightShapes + eightShapes + "\nAąLe"},
        {repeat("ą", 9) + "ć", repeat("ą", 9) + "ć"},
        {eightShapes + "\rx\33[2;1Hé", "xćęłńśźż\né"},
        {eightShapes + "\ré", "éćęłńśźż"},
        {eightShapes + "\nb\néàùô", "b\néàùô"},
        {eightShapes + "\féàùô", "éàùô"},
        {"ąćęłńśźe\u0301", "ąćęłńśźé"},
        {"ąćęłńśźи\u0306", "ąćęłńśźй"},
    });
}

TEST(Slots, AFreedSlotKeepsItsShape) {
    Rig rig;
    rig.print("ą");
    rig.print("ć");
    rig.mark();
    rig.print("ą");
    EXPECT_SHOWS(rig, "ą");
    EXPECT_EQ(rig.counters().data_writes, 1U);
}

TEST(Slots, ReuseNeverFlashesAWrongShape) {
    Rig rig;
    rig.print("\n" + eightShapes);
    Descriptor out(rig, replacing);
    for (const char* letter : {"б", "г", "д", "ж", "з", "и", "й", "л"})
        out.write(letter);
    rig.sync();
    EXPECT_SHOWS(rig, "бгджзийл");
    EXPECT_EQ(rig.counters().wrong_shapes, 0U);
}

TEST(Slots, DefiningOneDisplacesItsCharacter) {
    const std::function<void(Descriptor&)> ways[] = {
        [](Descriptor& out) { out.defineGlyph(0, 0x15); },
        [](Descriptor& out) { out.write("\33[LG01515151515151515;"); },
        [](Descriptor& out) {
            out.instruct(LCDCTL_IOC_CGRAM_ADDRESS, 0);
            for (int row = 0; row < 8; ++row)
                out.instruct(LCDCTL_IOC_WRITE_DATA, 0x15);
        }};
    for (const auto& define : ways) {
        for (const auto& [before, after] :
             std::vector<Story>{{"ąćą", "ąćą"}, {eightShapes, "aćęłńśźż"}}) {
            Rig rig;
            rig.print(before);
            ASSERT_EQ(rig.snapshot().slot_owner[0], U'ą');
            Descriptor out(rig, appending);
            define(out);
            out.write("\n\0"s);
            EXPECT_SHOWS(rig, after + "\n\0"s);
            EXPECT_EQ(rig.glass().dots(1, 0), Bytes(8, 0x15));
            EXPECT_EQ(rig.counters().wrong_shapes, 0U);
        }
    }
}

TEST(Slots, AUsersSlotStaysTheirsUntilReleaseOrReset) {
    Rig rig;
    Descriptor out(rig, appending);
    out.defineGlyph(7, 0x15);
    rig.print("\f\33[LI" + eightShapes + "\7");
    EXPECT_SHOWS(rig, "ąćęłńśźz\7");
    out.releaseGlyph(7);
    rig.print(eightShapes + "\7");
    EXPECT_SHOWS(rig, eightShapes);
    out.defineGlyph(7, 0x15);
    rig.print("\33c" + eightShapes + "\7");
    EXPECT_SHOWS(rig, eightShapes);
}

TEST(Read, GivesCharactersGlyphsAndBareCodes) {
    Rig rig({.columns = 8, .rows = 2});
    rig.print("\33[LG3ff;e\u0301\3\200\337\\\n\u043e");
    EXPECT_EQ(rig.read(), "é\3\ue080°\\   \n\u043e       \n");
}

TEST(Read, EveryRomCodeSurvivesTheRoundTrip) {
    for (const char* rom : {"a00", "a02"}) {
        Rig rig({.rom = rom});
        for (int code = 0; code <= 0xff; ++code) {
            rig.print("e");
            Descriptor(rig, appending).instruct(LCDCTL_IOC_WRITE_DATA, code);
            rig.print(rig.read());
            EXPECT_EQ(rig.glass().code(0, 0), 'e');
            EXPECT_EQ(rig.glass().code(0, 1), code) << rom;
        }
    }
}

} // namespace
} // namespace lcdtest
