// SPDX-License-Identifier: MIT
// The requests beyond the instructions, and what every request does with a bad argument.
#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <string>

#include "rig.h"
#include "support/panel.h"
#include "support/requests.h"

extern "C" {
#include "core/input/client.h"
}

namespace lcdtest {
namespace {

struct Field {
    lcdctl_field place;
    std::string text;
};

lcdctl_frame frameOf(std::initializer_list<Field> fields, unsigned flags = 0) {
    lcdctl_frame frame{};
    frame.flags = flags;
    std::size_t used = 0;
    for (const auto& [place, text] : fields) {
        lcdctl_field& field = frame.fields[frame.count++];
        field = place;
        field.offset = used;
        field.length = text.size();
        std::copy(text.begin(), text.end(), frame.text + used);
        used += text.size();
    }
    return frame;
}

lcdctl_field at(std::uint8_t row, std::uint8_t column, std::uint8_t width,
                std::uint8_t align = LCDCTL_ALIGN_LEFT, std::uint16_t skip = 0) {
    return {row, column, width, align, 0, 0, skip, 0, {}};
}

std::pair<int, int> cursorOf(Rig& rig) {
    lcdctl_cursor cursor{};
    EXPECT_EQ(rig.request(LCDCTL_IOC_GET_CURSOR, &cursor), 0);
    return {cursor.row, cursor.column};
}

TEST(Request, InfoDescribesThePanel) {
    auto rig = Rig::make({.columns = 16, .rows = 4, .dataLines = 8});
    lcdctl_info info{};
    ASSERT_EQ(rig->request(LCDCTL_IOC_GET_INFO, &info), 0);
    EXPECT_EQ(info.abi_version, 3U);
    EXPECT_EQ(info.features, static_cast<unsigned>(LCDCTL_FEATURE_BACKLIGHT));
    EXPECT_EQ(info.wiring, LCDCTL_WIRING_GPIO);
    EXPECT_EQ(info.function, LCDCTL_FUNCTION_8BIT | LCDCTL_FUNCTION_TWO_LINES);
    EXPECT_EQ((Bytes{info.columns, info.rows, info.controllers, info.slots, info.glyph_rows}),
              (Bytes{16, 4, 1, 8, 8}));
    EXPECT_EQ(Bytes(info.row_address, info.row_address + 4), (Bytes{0x00, 0x40, 0x10, 0x50}));
}

const std::vector<unsigned> kEveryRequest(every_request, every_request + REQUEST_COUNT);

// So that a new request cannot miss the tests that try them all.
TEST(Request, TheDriverKnowsNoOthers) {
    std::vector<unsigned> known;
    for (unsigned number = 0; number <= _IOC_NRMASK; ++number) {
        for (unsigned direction = 0; direction <= _IOC_DIRMASK; ++direction) {
            for (unsigned size = 0; size <= LCDCTL_ATOMIC_WRITE; size += 8) {
                if (lcd_request_known(_IOC(direction, LCDCTL_IOC_MAGIC, number, size))) {
                    known.push_back(_IOC(direction, LCDCTL_IOC_MAGIC, number, size));
                }
            }
        }
    }
    EXPECT_EQ(known, kEveryRequest);
}

// Programs have these numbers compiled in.
TEST(Request, TheNumbersAreFrozen) {
    EXPECT_EQ(kEveryRequest,
              (std::vector<unsigned>{
                  0x8040d700, 0x8500d701, 0x0000d702, 0x8240d704, 0x0000d705, 0x4008d710,
                  0x4008d711, 0x4008d712, 0x4008d713, 0x4008d714, 0x4008d715, 0x4008d716,
                  0x4008d717, 0x4008d718, 0xc008d719, 0xc008d71a, 0x4008d71b, 0xc408d71c,
                  0x8008d720, 0x4008d721, 0x4810d722, 0xca08d723, 0x4008d724, 0x4010d725,
                  0x4010d726, 0x4010d727, 0x4008d728, 0x4008d730, 0x4008d731, 0x4010d732,
                  0x5000d740, 0xd000d741, 0xc088d742, 0x4008d750, 0xc008d751, 0x8010d752}));
}

TEST(Request, ASnapshotHoldsTheCellsTheSlotsAndACounter) {
    auto rig = Rig::make();
    const auto before = rig->snapshot().changes;
    EXPECT_EQ(rig->snapshot().changes, before);
    rig->write("a€\nb");
    rig->instruct(LCDCTL_IOC_SHIFT, LCDCTL_SHIFT_DISPLAY | LCDCTL_SHIFT_RIGHT);
    const lcdctl_snapshot snapshot = rig->snapshot();
    EXPECT_GT(snapshot.changes, before);
    EXPECT_EQ(snapshot.character[0][1], U'€');
    EXPECT_EQ(snapshot.code[0][1], 'a');
    EXPECT_EQ(snapshot.slot_owner[snapshot.code[0][2]], U'€');
    EXPECT_EQ(snapshot.controller[0].ddram[0x40], 'b');
    EXPECT_EQ(snapshot.controller[0].shift, 39);
    EXPECT_EQ((Bytes{snapshot.cursor_row, snapshot.cursor_column}), (Bytes{1, 2}));
}

TEST(Request, PutTextGoesRoundAndObeysNoControls) {
    auto rig = Rig::make({.columns = 8, .rows = 2});
    rig->put("a\n\033[2J\f\rb");
    EXPECT_EQ(rig->glass().text(), "a[2Jb");
    rig->put("0123456789ABC");
    EXPECT_EQ(rig->glass().text(), "BC2Jb012\n3456789A");
    EXPECT_EQ(cursorOf(*rig), std::pair(0, 2));
}

TEST(Request, PutTextJoinsACharacterThatComesAByteAtATime) {
    auto rig = Rig::make();
    for (const char byte : std::string("°Ce\xcc\x81\xdf")) {
        rig->put({&byte, 1});
    }
    EXPECT_EQ(rig->glass().text(), "°Cé");
    ASSERT_EQ(rig->send(LCDCTL_IOC_SET_CURSOR, lcdctl_cursor{1, 0, {}}), 0);
    EXPECT_EQ(rig->glass().text(), "°Cé°");
}

TEST(Request, PutTextCanKeepTheEndOrFollowTheEntryMode) {
    auto rig = Rig::make({.columns = 8, .rows = 2});
    rig->put("xy", LCDCTL_TEXT_KEEP_END);
    rig->put("lost:é123456789abcdef", LCDCTL_TEXT_KEEP_END);
    EXPECT_EQ(rig->glass().text(), "é1234567\n89abcdef");

    rig->instruct(LCDCTL_IOC_CLEAR);
    rig->instruct(LCDCTL_IOC_ENTRY_MODE, 0);
    rig->instruct(LCDCTL_IOC_DDRAM_ADDRESS, 9);
    rig->put("__aé", LCDCTL_TEXT_ENTRY_MODE);
    EXPECT_EQ(rig->glass().text(), "      éa");
}

TEST(Request, AHiddenColumnIsAPlaceForTheCursor) {
    auto rig = Rig::make();
    ASSERT_EQ(rig->send(LCDCTL_IOC_SET_CURSOR, lcdctl_cursor{0, 39, {}}), 0);
    EXPECT_EQ(cursorOf(*rig), std::pair(0, 39));
    rig->put("next");
    EXPECT_EQ(rig->glass().text(), "\nnext");

    auto folded = Rig::make({.columns = 20, .rows = 4});
    EXPECT_EQ(folded->send(LCDCTL_IOC_SET_CURSOR, lcdctl_cursor{0, 20, {}}), EINVAL);
}

TEST(Request, AFrameAlignsCutsAndMeasures) {
    auto rig = Rig::make({.columns = 8, .rows = 2});
    rig->write("XXXXXXXXXXXXXXX");
    auto frame = frameOf({{at(0, 0, 5, LCDCTL_ALIGN_RIGHT), "e\xcc\x81°"},
                          {at(0, 5, 3, LCDCTL_ALIGN_CENTRE), "c"},
                          {at(1, 1, 3, LCDCTL_ALIGN_RIGHT, 2), "marquee"},
                          {at(0, 0, 0), "ガ\n"}});
    ASSERT_EQ(rig->request(LCDCTL_IOC_PUT_FRAME, &frame), 0);
    EXPECT_EQ(rig->glass().text(), "   é° c\nXrquXXX");
    EXPECT_EQ(frame.fields[0].cells, 2);
    EXPECT_EQ(frame.fields[2].cells, 7);
    EXPECT_EQ(frame.fields[3].cells, 2);
    EXPECT_EQ(cursorOf(*rig), std::pair(1, 7));
}

TEST(Request, AFramesNewTextGetsTheSlotsOfItsOldText) {
    auto rig = Rig::make();
    rig->write("\nąćęłńśźż");
    ASSERT_EQ(
        rig->send(LCDCTL_IOC_PUT_FRAME, frameOf({{at(0, 0, 16), "àèìò"}, {at(1, 0, 16), ""}})), 0);
    EXPECT_EQ(rig->glass().text(), "àèìò");
}

TEST(Request, TheBacklightSwitchesAndTextLeavesItAlone) {
    auto rig = Rig::make();
    EXPECT_TRUE(rig->glass().backlight());
    ASSERT_EQ(rig->send(LCDCTL_IOC_SET_BACKLIGHT, lcdctl_backlight{0, 0, {}}), 0);
    rig->write("\fdark");
    EXPECT_FALSE(rig->glass().backlight());
}

TEST(Request, ResyncSendsEverythingAgainUnseen) {
    auto rig = Rig::make();
    rig->write("steady €");
    static_cast<void>(rig->glass());
    rig->mark();
    ASSERT_EQ(rig->request(LCDCTL_IOC_RESYNC, nullptr), 0);
    const Glass glass = rig->glass();
    EXPECT_EQ(glass.counters().data_writes, 32U + 8U);
    EXPECT_EQ(glass.counters().cells_blanked, 0U);
    EXPECT_EQ(glass.text(), "steady €");
    EXPECT_EQ(glass.breaches(), "");
}

class BadRequest : public testing::Test {
protected:
    template <typename Argument>
    void refused(unsigned number, Argument argument, int error = EINVAL) {
        const lcdctl_snapshot before = rig_->snapshot();
        EXPECT_EQ(rig_->request(number, &argument), error) << "case " << ++count_;
        const lcdctl_snapshot after = rig_->snapshot();
        EXPECT_EQ(std::memcmp(&before, &after, sizeof(before)), 0) << "case " << count_;
    }

    /// Each reserved byte of a valid argument, in turn.
    template <typename Argument>
    void reservedRefused(unsigned number, Argument argument) {
        for (auto& byte : argument.reserved) {
            byte = 1;
            refused(number, argument);
            byte = 0;
        }
        EXPECT_EQ(rig_->request(number, &argument), 0);
    }

private:
    std::unique_ptr<Rig> rig_ = Rig::make();
    int count_ = 0;
};

TEST_F(BadRequest, AnInstructionOutOfRange) {
    refused(LCDCTL_IOC_CLEAR, instruction(1));
    refused(LCDCTL_IOC_ENTRY_MODE, instruction(4));
    refused(LCDCTL_IOC_DISPLAY_CONTROL, instruction(8));
    refused(LCDCTL_IOC_SHIFT, instruction(1));
    refused(LCDCTL_IOC_FUNCTION_SET, instruction(0));
    refused(LCDCTL_IOC_FUNCTION_SET, instruction(LCDCTL_FUNCTION_8BIT | LCDCTL_FUNCTION_TWO_LINES));
    refused(LCDCTL_IOC_CGRAM_ADDRESS, instruction(0x40));
    refused(LCDCTL_IOC_DDRAM_ADDRESS, instruction(0x28));
    refused(LCDCTL_IOC_DDRAM_ADDRESS, instruction(0x68));
    refused(LCDCTL_IOC_DDRAM_ADDRESS, instruction(0x80));
    refused(LCDCTL_IOC_WRITE_DATA, instruction('x', LCDCTL_SECOND));
    refused(LCDCTL_IOC_WRITE_DATA, instruction('x', 4));
}

TEST_F(BadRequest, OneBadOpSpoilsTheWholeBatch) {
    const lcdctl_op good{LCDCTL_OP_WRITE_DATA, 0, 'x', 0};
    refused(LCDCTL_IOC_BATCH, batchOf({good, {4, 0, 0, 0}}));
    refused(LCDCTL_IOC_BATCH, batchOf({good, {LCDCTL_OP_WRITE_DATA, 0, 'x', 1}}));
    refused(LCDCTL_IOC_BATCH, batchOf({good, {LCDCTL_OP_INSTRUCTION, LCDCTL_SECOND, 0x80, 0}}));
    lcdctl_batch batch = batchOf({good});
    batch.count = LCDCTL_MAX_BATCH + 1;
    refused(LCDCTL_IOC_BATCH, batch);
}

TEST_F(BadRequest, APlaceOffThePanel) {
    refused(LCDCTL_IOC_SET_CURSOR, lcdctl_cursor{2, 0, {}});
    refused(LCDCTL_IOC_SET_CURSOR, lcdctl_cursor{0, 40, {}});
    refused(LCDCTL_IOC_SET_WINDOW, lcdctl_window{1, 0, 2, 4, {}});
    refused(LCDCTL_IOC_SET_WINDOW, lcdctl_window{0, 255, 1, 2, {}});
    refused(LCDCTL_IOC_SET_WINDOW, lcdctl_window{0, 0, 1, 0, {}});
    refused(LCDCTL_IOC_PUT_FRAME, frameOf({{at(0, 0, 4), "good"}, {at(2, 0, 1), "x"}}));
    refused(LCDCTL_IOC_PUT_FRAME, frameOf({{at(0, 9, 8), "x"}}, LCDCTL_FRAME_CLEAR));
}

TEST_F(BadRequest, TextThatOverrunsItsBufferOrHasUnknownFlags) {
    lcdctl_text text = textOf("x");
    text.length = LCDCTL_MAX_TEXT + 1;
    refused(LCDCTL_IOC_PUT_TEXT, text);
    refused(LCDCTL_IOC_PUT_TEXT, textOf("x", 8));
    refused(LCDCTL_IOC_PUT_TEXT, textOf("x", LCDCTL_TEXT_ENTRY_MODE | LCDCTL_TEXT_KEEP_END));
    lcdctl_frame frame = frameOf({{at(0, 0, 4), "xy"}});
    frame.fields[0].offset = LCDCTL_MAX_TEXT - 1;
    refused(LCDCTL_IOC_PUT_FRAME, frame);
    refused(LCDCTL_IOC_PUT_FRAME, frameOf({{at(0, 0, 4, 3), "x"}}));
    refused(LCDCTL_IOC_PUT_FRAME, frameOf({}, 2));
}

TEST_F(BadRequest, AGlyphOrSettingThatThePanelCannotHave) {
    refused(LCDCTL_IOC_DEFINE_GLYPH, lcdctl_glyph{8, {}, {}});
    refused(LCDCTL_IOC_DEFINE_GLYPH, lcdctl_glyph{0, {0x20}, {}});
    refused(LCDCTL_IOC_DEFINE_GLYPH, lcdctl_glyph{0, {0, 0, 0, 0, 0, 0, 0, 0, 1}, {}});
    refused(LCDCTL_IOC_SET_BACKLIGHT, lcdctl_backlight{2, 0, {}});
    refused(LCDCTL_IOC_SET_BACKLIGHT, lcdctl_backlight{1, LCDCTL_COLOUR_RED, {}}, EOPNOTSUPP);
    refused(LCDCTL_IOC_SET_CONTRAST, lcdctl_contrast{64, {}});
    refused(LCDCTL_IOC_SET_CONTRAST, lcdctl_contrast{10, {}}, EOPNOTSUPP);
}

TEST_F(BadRequest, PaddingThatIsNotZero) {
    reservedRefused(LCDCTL_IOC_WRITE_DATA, instruction('x'));
    reservedRefused(LCDCTL_IOC_SET_CURSOR, lcdctl_cursor{});
    reservedRefused(LCDCTL_IOC_PUT_TEXT, textOf("x"));
    reservedRefused(LCDCTL_IOC_SET_WINDOW, lcdctl_window{});
    reservedRefused(LCDCTL_IOC_DEFINE_GLYPH, lcdctl_glyph{});
    reservedRefused(LCDCTL_IOC_SET_BACKLIGHT, lcdctl_backlight{});
}

TEST_F(BadRequest, AnUnknownNumberOrSize) {
    refused(_IOW(LCDCTL_IOC_MAGIC, 0x7f, lcdctl_instruction), instruction(0), ENOTTY);
    refused(_IOW(LCDCTL_IOC_MAGIC, 0x10, int), instruction(0), ENOTTY);
    refused(TCGETS, lcdctl_snapshot{}, ENOTTY);
}

TEST(Module, AnAnswerThatCannotBeDeliveredChangesNothing) {
    Panel panel;
    panel.attach();
    const File file(panel.node(), O_RDWR);
    const lcdctl_batch batch = batchOf({{LCDCTL_OP_WRITE_DATA, 0, 'x', 0}});
    void* page =
        mmap(nullptr, sizeof(batch), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    std::memcpy(page, &batch, sizeof(batch));
    ASSERT_EQ(mprotect(page, sizeof(batch), PROT_READ), 0);

    EXPECT_EQ(errorOf(ioctl(file.fd(), LCDCTL_IOC_BATCH, page)), EFAULT);
    EXPECT_EQ(errorOf(ioctl(file.fd(), LCDCTL_IOC_GET_INFO, page)), EFAULT);
    EXPECT_EQ(errorOf(ioctl(file.fd(), LCDCTL_IOC_WRITE_DATA, nullptr)), EFAULT);
    EXPECT_EQ(panel.settled().text(), "");
    munmap(page, sizeof(batch));
}

TEST(Module, AReadOnlyDescriptorCanLookButNotTouch) {
    Panel panel;
    panel.attach();
    panel.print("kept");
    const File file(panel.node(), O_RDONLY);
    lcdctl_instruction argument{};
    EXPECT_EQ(errorOf(ioctl(file.fd(), LCDCTL_IOC_CLEAR, &argument)), EBADF);
    EXPECT_EQ(errorOf(ioctl(file.fd(), LCDCTL_IOC_READ_DATA, &argument)), EBADF);
    EXPECT_EQ(errorOf(ioctl(file.fd(), LCDCTL_IOC_RESYNC, nullptr)), EBADF);
    EXPECT_EQ(errorOf(ioctl(file.fd(), LCDCTL_IOC_READ_STATUS, &argument)), 0);
    EXPECT_EQ(argument.value, 4);
    EXPECT_EQ(panel.settled().text(), "kept");
}

TEST(Module, SettingTheAddressCountsAsPlacingTheCursor) {
    Panel panel;
    panel.attach();
    panel.print("T=20");
    const File file(panel.node(), O_WRONLY | O_TRUNC);
    lcdctl_instruction argument = instruction(3);
    ASSERT_EQ(errorOf(ioctl(file.fd(), LCDCTL_IOC_DDRAM_ADDRESS, &argument)), 0);
    file.write("1");
    EXPECT_EQ(panel.settled().text(), "T=21");
}

TEST(Module, TheReferencesExamplesRun) {
    Panel panel;
    panel.attach();
    ASSERT_EQ(shell(C_EXAMPLE " && " PYTHON_EXAMPLE).err, "");
    const Glass glass = panel.glass();
    EXPECT_EQ(glass.rows().at(0), "21°C            ");
    EXPECT_EQ(glass.dots(1, 0), (Bytes{0, 10, 31, 31, 14, 4, 0, 0}));
    EXPECT_TRUE(glass.text().ends_with("   16x2")) << glass;
}

} // namespace
} // namespace lcdtest
