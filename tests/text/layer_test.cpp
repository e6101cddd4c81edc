// SPDX-License-Identifier: MIT
// Layers above the base, and the light that times out, judged on the glass.
#include <list>
#include <system_error>

#include <gtest/gtest.h>

#include "support/system.h"
#include "text/rig.h"

namespace lcdtest {
namespace {

lcdctl_layer layerAt(u8 row, u8 column, u8 rows, u8 columns, u8 priority = 0, u8 flags = 0) {
    return {{row, column, rows, columns, {}}, priority, flags, {}};
}

TEST(Layer, AppearsWithItsFirstTextAndGoesWithItsDescriptor) {
    Rig rig;
    rig.print("0123456789\nabcdefghij");
    {
        Descriptor layer(rig, layerAt(0, 2, 2, 4));
        layer.write("\f\33[2;1H\33[H");
        EXPECT_SHOWS(rig, "0123456789\nabcdefghij");
        layer.write("WXYZV");
        EXPECT_SHOWS(rig, "01WXYZ6789\nabV   ghij");
        EXPECT_EQ(rig.read(), "01WXYZ6789      \nabV   ghij      \n");
        EXPECT_EQ(rig.snapshot().controller[0].ddram[2], '2');
        rig.print("under\nneath it");
        EXPECT_SHOWS(rig, "unWXYZ\nneV   it");
    }
    EXPECT_SHOWS(rig, "under\nneath it");
}

TEST(Layer, LeavesNoCellOverABaseThatIsBeingRedrawn) {
    Rig rig;
    rig.print("old text");
    Descriptor slow(rig, replacing);
    {
        Descriptor layer(rig, layerAt(0, 0, 0, 0));
        layer.write("ALERT ALERT");
        slow.write("n");
    }
    EXPECT_SHOWS(rig, "n");
}

TEST(Layer, RedrawsWithoutFlicker) {
    Rig rig;
    Descriptor layer(rig, layerAt(0, 0, 0, 0));
    layer.write("Time\n12:00");
    rig.mark();
    for (const char* piece : {"\f", "Time\n", "12:0"})
        layer.write(piece);
    EXPECT_EQ(rig.counters().cells_changed, 0U);
    rig.wait(50);
    EXPECT_SHOWS(rig, "Time\n12:0");
}

TEST(Layer, HigherAndThenNewerIsOnTop) {
    Rig rig;
    Descriptor high(rig, layerAt(0, 0, 1, 1, 7));
    Descriptor older(rig, layerAt(0, 0, 1, 3, 4));
    Descriptor newer(rig, layerAt(0, 0, 1, 2, 4));
    Descriptor low(rig, layerAt(0, 0, 1, 3));
    newer.write("nn");
    older.write("ooo");
    high.write("h");
    low.write("lll");
    EXPECT_SHOWS(rig, "hno");
    EXPECT_EQ(high.snapshot().cover, LCDCTL_UNCOVERED);
    EXPECT_EQ(older.snapshot().cover, LCDCTL_PARTLY_COVERED);
    EXPECT_EQ(low.snapshot().cover, LCDCTL_WHOLLY_COVERED);
    EXPECT_EQ(rig.snapshot().layers, 4);
}

TEST(Layer, TheCursorIsThatOfTheTopOneThatShowsIt) {
    for (const lcdtest::Setup& setup :
         {lcdtest::Setup{}, lcdtest::Setup{.columns = 40, .rows = 4}}) {
        Rig rig(setup);
        const u8 last = setup.rows - 1;
        rig.print("ab\33[LB");
        Descriptor field(rig, layerAt(last, 4, 1, 4));
        field.write("x");
        EXPECT_EQ(rig.glass().cursor(), (Cursor{0, 2, false, true}));
        field.write("\33[?25h");
        EXPECT_EQ(rig.glass().cursor(), (Cursor{last, 5}));
        field.write("\r");
        EXPECT_EQ(rig.glass().cursor(), (Cursor{last, 4}));
        {
            Descriptor over(rig, layerAt(0, 0, 0, 0));
            over.write("!");
            EXPECT_FALSE(rig.glass().cursor());
        }
        field.write("\33c");
        EXPECT_EQ(rig.glass().cursor(), (Cursor{0, 2, false, true}));
    }
}

TEST(Layer, MayLightADarkPanelWhileItShows) {
    Rig rig;
    rig.print("base\33[L-\33[Ld");
    {
        Descriptor alert(rig, layerAt(1, 0, 1, 16, 7, LCDCTL_LAYER_LIT));
        EXPECT_FALSE(rig.lit());
        alert.write("Fire");
        EXPECT_TRUE(rig.lit());
        EXPECT_SHOWS(rig, "base\nFire");
    }
    EXPECT_FALSE(rig.lit());
    EXPECT_FALSE(rig.glass().displayOn());
}

TEST(Layer, ReachesThePanelsGlyphsAndLightButNotItsText) {
    using namespace std::string_literals;
    Rig rig;
    rig.print("0123456789\33[LL");
    Descriptor layer(rig, layerAt(0, 4, 1, 2));
    layer.write("\33[LG01515151515151515;\33[L-\33c\0y"s);
    EXPECT_SHOWS(rig, "1234\0y789"s);
    EXPECT_FALSE(rig.lit());
    EXPECT_EQ(errorOf([&] { layer.instruct(LCDCTL_IOC_CLEAR); }), EBUSY);
    lcdctl_window window{};
    EXPECT_EQ(errorOf([&] { layer.request(LCDCTL_IOC_SET_WINDOW, &window); }), EBUSY);
}

TEST(Layer, TakesTheSlotsOfWhatItCovers) {
    Rig rig;
    rig.print("ąćęłńśźż");
    {
        Descriptor layer(rig, layerAt(0, 0, 1, 16));
        layer.write("бгджзилф");
        EXPECT_SHOWS(rig, "бгджзилф");
        rig.append("\33c");
        rig.append("ąćęłńśźż");
        EXPECT_SHOWS(rig, "бгджзилф");
    }
    EXPECT_SHOWS(rig, "ąćęłńśźż");
    EXPECT_EQ(rig.counters().wrong_shapes, 0U);
}

TEST(Layer, APanelTakesSixteenThatFit) {
    Rig rig;
    std::list<Descriptor> layers;
    const auto add = [&](lcdctl_layer layer) {
        return errorOf([&] { layers.emplace_back(rig, layer); });
    };
    EXPECT_EQ(add(layerAt(1, 0, 2, 1)), EINVAL);
    EXPECT_EQ(add(layerAt(0, 0, 0, 0, 8)), EINVAL);
    EXPECT_EQ(add(layerAt(0, 0, 0, 0, 0, 4)), EINVAL);
    for (int i = 0; i < LCDCTL_MAX_LAYERS; ++i)
        ASSERT_EQ(add({}), 0);
    EXPECT_EQ(add({}), ENOSPC);
    layers.pop_front();
    EXPECT_EQ(add({}), 0);
}

TEST(Window, HasTheCursorThatItTurnsOn) {
    Rig rig;
    {
        Descriptor window(rig, lcdctl_window{1, 6, 1, 4, {}});
        window.write("\33[?25h");
        EXPECT_EQ(rig.glass().cursor(), (Cursor{1, 6}));
        window.write("ab\b");
        EXPECT_EQ(rig.glass().cursor(), (Cursor{1, 7}));
    }
    EXPECT_EQ(rig.glass().cursor(), (Cursor{0, 0}));
}

TEST(Light, GoesOffAfterItsTimeUnlessItIsSetAgain) {
    Rig rig;
    Descriptor out(rig, appending);
    lcdctl_light minute{{}, 0, 60000, {}};
    for (int call = 0; call < 2; ++call) {
        out.request(LCDCTL_IOC_SET_LIGHT, &minute);
        rig.wait(59999);
        EXPECT_TRUE(rig.lit());
    }
    rig.wait(1);
    EXPECT_FALSE(rig.lit());
    out.request(LCDCTL_IOC_SET_LIGHT, &minute);
    out.write("\33[L+");
    rig.wait(70000);
    EXPECT_TRUE(rig.lit());
}

} // namespace
} // namespace lcdtest
