// SPDX-License-Identifier: MIT
// The command's readers, on files as people really save them.
#include "input/lines.hpp"
#include "os/strings.hpp"
#include "program/failure.hpp"
#include "setup/boot_config.hpp"
#include "setup/settings.hpp"

#include <gtest/gtest.h>
#include <lcdctl/glyph_file.hpp>
#include <random>

namespace lcdctl::cli {
namespace {

using namespace std::string_literals;
using Lines = std::vector<std::string>;

Lines lines_of(std::string_view bytes, std::size_t block = 1000, const std::string& encoding = {}) {
    Lines lines;
    LineReader reader([&](const Line& line) { lines.emplace_back(line.text); }, encoding);
    for (std::size_t at = 0; at < bytes.size(); at += block)
        reader.feed(bytes.substr(at, block));
    reader.finish();
    return lines;
}

std::string utf16(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
        bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
        bytes += static_cast<char>(big_endian ? unit : unit >> 8);
    }
    return bytes;
}

template <typename Call>
std::string failure_of(Call call) {
    try {
        call();
    } catch (const std::exception& failure) {
        return failure.what();
    }
    return "no failure";
}

TEST(Lines, EverySpellingGivesTheSameLinesHoweverItIsCut) {
    const Lines expected{"Grüße", "21 °C"};
    Lines files{"Grüße\n21 °C\n",     "Grüße\r\n21 °C\r\n",     "Grüße\r21 °C",
                "\ufeffGrüße\n21 °C", "Grüße\r\r\n21 °C\r\r\n", "Grüße \t\u00a0\n21 °C  \n",
                "Grüße\n21 °C\x1a",   "Grüße\n\ufeff21 °C\n"};
    for (const bool big_endian : {false, true}) {
        for (const auto* text : {u"\ufeffGrüße\r\n21 °C", u"\ufeffGrüße\n21 °C\n"})
            files.push_back(utf16(text, big_endian));
    }
    for (const auto& file : files) {
        for (const std::size_t block : {1, 2, 3, 1000})
            EXPECT_EQ(lines_of(file, block), expected) << printable(file) << " by " << block;
    }
}

TEST(Lines, GlyphBytesAreNotTakenForUtf16) {
    EXPECT_EQ(lines_of("ab\n\0 72 bpm\n"s), (Lines{"ab", "\0 72 bpm"s}));
    EXPECT_EQ(lines_of("\1\1\1\1\2\0\0\0\n"s), Lines{"\1\1\1\1\2\0\0\0"s});
    EXPECT_EQ(lines_of("a\1b\2c\3d\4\n"), Lines{"a\1b\2c\3d\4"});
    EXPECT_EQ(lines_of("a\0b\0c\0"s), Lines{"a\0b\0c\0"s});
    EXPECT_EQ(lines_of("5\1"), Lines{"5\1"});
}

TEST(Lines, ALineComesAsSoonAsItEnds) {
    Lines lines;
    LineReader reader([&](const Line& line) { lines.emplace_back(line.text); });
    reader.feed("a\r");
    EXPECT_EQ(lines, Lines{"a"});
}

TEST(Lines, OtherEncodingsNeedTheirName) {
    EXPECT_EQ(lines_of("caf\xe9\n", 1, "latin1"), Lines{"café"});
    EXPECT_EQ(lines_of("\x83\x41\x83\x43", 1, "SHIFT_JIS"), Lines{"アイ"});
    EXPECT_EQ(lines_of("Viet", 1, "cp1258"), Lines{"Viet"});
    EXPECT_FALSE(is_utf8(lines_of("caf\xe9\n").at(0)));
    EXPECT_FALSE(is_utf8(lines_of(utf16(u"\ufeffcut", false) + 'x').at(0)));
    EXPECT_THROW(lines_of("", 1, "klingon"), UsageError);
}

TEST(Lines, ALongLineIsCutBetweenCharacters) {
    std::string line;
    for (int i = 0; i < 5000; ++i)
        line += "€";
    EXPECT_EQ(lines_of(line + "\nnext"), (Lines{line.substr(0, 4095), "next"}));
}

TEST(Text, LosesItsEscapeSequencesAndTabs) {
    EXPECT_EQ(plain_text("\033[1;31mred\033[0m\033]0;title\a\033]8;;x\033\\\033(Bé\tx\033["),
              "redé    x");
}

TEST(Text, IsMadeSafeForATerminal) {
    EXPECT_EQ(printable("é\033[2J\n\u009b\xff\xc0\x80\xed\xa0\x80"),
              R"(é\x1b[2J\x0a\xc2\x9b\xff\xc0\x80\xed\xa0\x80)");
    for (const char32_t c : {U'a', U'é', U'€', U'\U0010ffff'})
        EXPECT_EQ(first_character(to_utf8(c)).value_or(Character{}).value, c);
}

TEST(Glyph, EveryFormGivesTheSameRows) {
    const std::vector<std::uint8_t> heart{0, 10, 31, 31, 14, 4, 0, 0};
    for (
        const auto& form : Lines{
            ".....\n.#.#.\n#####\n#####\n.###.\n..#..\n.....\n.....\n",
            "\ufeff\r\n..... \r\n .#.#.\t\r\n\r\n#####\r\n#####\r\n.###.\r\n..#..\r\n.....\r\n.....",
            "...../.#.#./#####/#####/.###./..#../...../.....",
            "00 0a 1f 1F 0e 04 00 00 // a heart",
            "000A1F1F0E040000",
            R"("0x00","0x0a",'#####','#####',0e,04,00,00)",
            "0x00, 0x0A, 0x1f, 0x1f, 0xe, 0x4, 0x0, 0x0,",
            "00000 01010 11111 11111 01110 00100 00000 00000",
            "byte heart[8] = {0, 10, 31, 31, 14, 4, 0, 0};",
            "byte heart[] =\n{\n B00000,\n B01010,\n 0b11111, 31, 14, 4, 0, 0\n};\n",
        })
        EXPECT_EQ(parse_glyph(form), heart) << printable(form);
    EXPECT_EQ(parse_glyph("0b 0b 0b 0b 10 10 10 10").at(3), 11);
}

TEST(Glyph, AMistakeIsNamed) {
    for (const auto& [form, message] : std::vector<std::pair<std::string, std::string>>{
             {".....\n.#.#\n", "line 2: the row '.#.#' is not five dots wide"},
             {"..x..", "line 1: '..x..' is not a row"},
             {"00 20", "line 1: the row '20' is wider than five dots"},
             {"0 10 31", "line 1: '0' is not a row"},
             {"000a1f1f0e04000", "line 1: '000a1f1f0e04000' is not a row"},
             {"00 00 00 00 00 00 00", "the glyph has 7 rows"},
             {"", "the glyph has 0 rows"},
         }) {
        const auto bytes = form;
        EXPECT_EQ(failure_of([&] { return parse_glyph(bytes); }).substr(0, message.size()),
                  message);
    }
}

constexpr const char* two_panels = "# mine\nversion = 1\n\n"
                                   "[front] # the door\nwiring = pcf8574\n"
                                   "# measured\naddress=0x27  # not 0x3f\nrom = a02 ; old\n\n"
                                   "# next\n[back]\nwiring = gpio\noops\n";

TEST(Settings, AMistakeCostsOnlyItsPanel) {
    const auto saved =
        parse_settings("stray = 1\n" + std::string(two_panels) +
                       "[third]\nWiring = ftdi # caf\xe9\n[front]\n[../x]\n"
                       "[a]\nk = \"open\n[b]\nk = 1\nk = 2\n[c]\n../live = 1\n[d]\nk =\n");
    std::vector<std::size_t> lines;
    for (const auto& mistake : saved.mistakes)
        lines.push_back(mistake.line);
    EXPECT_EQ(lines, (std::vector<std::size_t>{1, 14, 17, 18, 20, 23, 25, 27}));
    Lines good;
    for (const auto& panel : saved.panels) {
        if (!panel.broken)
            good.push_back(panel.name + ' ' + panel.find("wiring")->value);
    }
    EXPECT_EQ(good, (Lines{"front pcf8574", "third ftdi"}));
    EXPECT_EQ(saved.find("front")->find("address")->value, "0x27");
}

TEST(Settings, SavingKeepsCommentsAndOtherPanels) {
    EXPECT_EQ(with_panel(two_panels,
                         {"front", {{"wiring", "pcf8574"}, {"address", "0x3f"}, {"index", "2"}}}),
              "# mine\nversion = 1\n\n[front] # the door\nwiring = pcf8574\n"
              "# measured\naddress = 0x3f  # not 0x3f\nindex = 2\n; old\n\n"
              "# next\n[back]\nwiring = gpio\noops\n");
    EXPECT_EQ(with_panel(two_panels, {"new", {{"wiring", "ftdi"}}}),
              two_panels + "\n[new]\nwiring = ftdi\n"s);
    EXPECT_EQ(without_panel(two_panels, "back"),
              std::string(two_panels).substr(0, std::string(two_panels).find("[back]")));
}

TEST(Settings, AnotherVersionIsNeitherUsedNorChanged) {
    const std::string file = "\nversion = 2\n[a]\nwiring = gpio\n";
    const auto saved = parse_settings(file);
    EXPECT_TRUE(saved.panels.empty());
    ASSERT_EQ(saved.mistakes.size(), 1U);
    EXPECT_EQ(saved.mistakes[0].line, 2U);
    EXPECT_THROW(with_panel(file, {"b"}), Failure);
    EXPECT_THROW(without_panel(file, "a"), Failure);
}

TEST(Settings, ABinaryFileIsNotRewritten) {
    EXPECT_THROW(with_panel("\ufeff\xff\xfejunk\n", {"a", {{"wiring", "gpio"}}}), Failure);
}

TEST(Settings, AnyValueSurvivesSaving) {
    std::mt19937 random(1);
    const Lines pieces{"\n",  "\r", "\"", "\\",   "#",    ";",   " ",
                       "[x]", "=",  "é",  "\xff", "\033", "\0"s, "n"};
    for (int round = 0; round < 500; ++round) {
        std::string value;
        for (auto count = random() % 6; count > 0; --count)
            value += pieces[random() % pieces.size()];
        const auto saved = parse_settings(with_panel("", {"a", {{"boot-message", value}}}));
        ASSERT_TRUE(saved.mistakes.empty()) << printable(value);
        ASSERT_EQ(saved.panels.size(), 1U);
        ASSERT_EQ(saved.panels[0].settings.at(0).value, value);
    }
}

TEST(Settings, EachLimitIsNamed) {
    std::string many;
    for (int number = 0; number < 65; ++number)
        many += "[p" + std::to_string(number) + "]\nwiring = pcf8574\n";
    EXPECT_NE(parse_settings(many).mistakes.at(0).message.find("64"), std::string::npos);
    EXPECT_TRUE(parse_settings(std::string(1 << 20, '\n')).mistakes.empty());
}

TEST(BootConfig, GivesEachOverlayWithItsFilter) {
    const auto overlays =
        parse_boot_config("[pi4]\r\ndtoverlay=a,addr=1\r\n[all]\r\n# dtoverlay=b\r\ndtparam=x\r\n");
    ASSERT_EQ(overlays.size(), 2U);
    EXPECT_EQ(overlays[0].name + overlays[0].filter, "a[pi4]");
    EXPECT_FALSE(overlays[0].commented_out);
    EXPECT_EQ(overlays[1].name + overlays[1].filter, "b");
    EXPECT_TRUE(overlays[1].commented_out);
    EXPECT_EQ(overlays[1].line, 4U);
}

} // namespace
} // namespace lcdctl::cli
