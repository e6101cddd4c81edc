// SPDX-License-Identifier: MIT
// Panels behind a microcontroller: keys, healing, wear, and the life of their bridge.

#include <linux/input-event-codes.h>
#include <linux/lcdctl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "emulator/firmware/module.hpp"
#include "wiring/wiring.h"

namespace lcdtest {
namespace {

using namespace std::chrono_literals;
using Hardware = Setup;
using std::this_thread::sleep_for;

const Hardware kAdafruit{.wiring = "matrix-orbital", .board = "adafruit"};
const Hardware kCfa635{.wiring = "crystalfontz", .columns = 20, .rows = 4, .board = "635"};

ShellResult lcdctl(const std::string& words) {
    return shell(builtCommand() + " " + words);
}

std::string on(const Panel& panel) {
    return "-d " + panel.node() + " ";
}

/// Takes the panel's keys, and lists them: 103 for a press, 103r for a repeat, -103 for a release.
class KeyReader {
public:
    explicit KeyReader(const Panel& panel) : file_(panel.node(), O_RDWR | O_APPEND) {
        lcdctl_take_keys take{};
        take.on = 1;
        EXPECT_EQ(ioctl(file_.fd(), LCDCTL_IOC_TAKE_KEYS, &take), 0);
    }

    [[nodiscard]] std::string events() const {
        std::string all;
        for (lcdctl_event event{}; ioctl(file_.fd(), LCDCTL_IOC_READ_EVENT, &event) == 0;) {
            if (event.type == LCDCTL_EVENT_KEY) {
                all += event.key.action == LCDCTL_ACTION_RELEASE ? "-" : "";
                all += std::to_string(event.key.code);
                all += event.key.action == LCDCTL_ACTION_REPEAT ? "r " : " ";
            }
        }
        return all;
    }

private:
    File file_;
};

std::string tapped(int code) {
    return std::to_string(code) + " -" + std::to_string(code) + " ";
}

void hold(const Panel& panel, const std::string& key, std::chrono::milliseconds time = 200ms) {
    panel.control("press " + key);
    sleep_for(time);
    panel.control("release " + key);
    sleep_for(300ms);
}

class EveryModule : public testing::TestWithParam<Hardware> {
protected:
    void SetUp() override {
        panel.attach();
        panel.print(text);
        ASSERT_EQ(panel.settled().text(text), text);
        panel.mark();
    }
    void TearDown() override { EXPECT_EQ(panel.module().dangers(), 0U); }

    [[nodiscard]] testing::AssertionResult healsIn(std::chrono::milliseconds limit) const {
        sleep_for(200ms);
        const Glass glass = panel.awaitText(text, limit - 200ms);
        return glass.text(text) == text ? testing::AssertionSuccess()
                                        : testing::AssertionFailure() << glass;
    }

    Panel panel{GetParam()};
    std::string text =
        GetParam().wiring == "a125" ? "Disk 3 is fine\n21.5°C" : "Disk Ж is fine\n5 €";
};

TEST_P(EveryModule, HandsInKeysByTheThreeRules) {
    if (GetParam().board == "adafruit") {
        EXPECT_NE(lcdctl(on(panel) + "keys --count 1 --timeout 1").status, 0) << "it has none";
        return;
    }
    const KeyReader reader(panel);
    hold(panel, "enter");
    hold(panel, "down");
    EXPECT_EQ(reader.events(), tapped(KEY_ENTER) + tapped(KEY_DOWN));

    ASSERT_EQ(lcdctl(on(panel) + "alert Hot").status, 0);
    sleep_for(1s);
    hold(panel, "enter");
    EXPECT_EQ(reader.events(), "") << "the key only dismisses the alert";
    EXPECT_TRUE(healsIn(1500ms));
}

TEST_P(EveryModule, RepairsUnseenAndWithNoWear) {
    sleep_for(20s);
    const Glass glass = panel.glass();
    EXPECT_GE(glass.counters().data_writes, 7U * GetParam().columns * GetParam().rows);
    EXPECT_EQ(glass.counters().cells_changed, 0U);
    EXPECT_EQ(glass.counters().light_changes, 0U);
    EXPECT_EQ(glass.breaches(), "");
    EXPECT_EQ(panel.module().eepromWrites(), 0U);
}

TEST_P(EveryModule, HealsNoiseAndABrownOut) {
    panel.control("scramble 7");
    EXPECT_TRUE(healsIn(3s));
    // Unfinished commands of each protocol, and stray text.
    for (const std::string noise : {"4142fe", "4d0c0110", "1f1600", "fe4e01", "fe18", "4d29"}) {
        panel.control("noise " + noise);
        panel.control("scramble 8");
        EXPECT_TRUE(healsIn(6s)) << noise;
    }
    panel.control("brown-out");
    EXPECT_TRUE(healsIn(4500ms));
}

TEST_P(EveryModule, HealsTheLossOfAnyByteOfAChange) {
    for (int lost = 1; lost <= 9; ++lost) {
        panel.control("lose " + std::to_string(lost));
        text.replace(0, 4, lost % 2 != 0 ? "@9M)" : "Disk");
        panel.print(text);
        EXPECT_TRUE(healsIn(GetParam().wiring == "a125" ? 9s : 3s)) << "byte " << lost;
    }
    EXPECT_EQ(panel.module().eepromWrites(), 0U);
}

TEST_P(EveryModule, IsAwayWhileUnpluggedAndKeepsItsText) {
    panel.control("pull");
    EXPECT_TRUE(reaches(panel, "away"));
    text = "Written\nmeanwhile";
    panel.print(text);
    EXPECT_NE(lcdctl(on(panel) + "doctor").out.find("plug"), std::string::npos);
    panel.control("plug");
    EXPECT_TRUE(healsIn(3s));
    EXPECT_TRUE(reaches(panel, "ok"));
}

TEST_P(EveryModule, KeepsUpWithABusyWriterAndStillHeals) {
    panel.control("scramble 9");
    for (int count = 0; count < 50; ++count) {
        text[0] = static_cast<char>('a' + count % 26);
        panel.print(text);
        sleep_for(100ms);
    }
    EXPECT_TRUE(healsIn(1s));
    EXPECT_EQ(panel.glass().breaches(), "");
}

INSTANTIATE_TEST_SUITE_P(, EveryModule, testing::ValuesIn(everyModule()),
                         [](const auto& each) { return each.param.label(); });

using StoringModule = testing::TestWithParam<Hardware>;

TEST_P(StoringModule, IsNotWornByBlinksFadesOrARestlessProgram) {
    Panel panel(GetParam());
    panel.attach(withoutRepair({{"board", GetParam().options == "unnamed" ? "" : GetParam().board},
                                {"baud", GetParam().options == "unnamed" ? "9600" : ""}}));
    sleep_for(3s);
    panel.mark();
    const File file(panel.node(), O_RDWR);
    const auto setLight = [&](int level) {
        const auto each = static_cast<__u8>(level);
        lcdctl_light light{{each, each, each}, LCDCTL_LIGHT_LEVELS, 0, {}};
        ASSERT_EQ(ioctl(file.fd(), LCDCTL_IOC_SET_LIGHT, &light), 0);
    };
    for (int step = 0; step < 20; ++step) {
        setLight(step % 2 * 255);
        sleep_for(500ms);
    }
    for (int step = -240; step <= 240; step += 8) {
        setLight(15 + std::abs(step));
        sleep_for(50ms);
    }
    sleep_for(3s);
    EXPECT_EQ(panel.module().eepromWrites(), 0U);

    setLight(100);
    ASSERT_EQ(lcdctl(on(panel) + "contrast 63").status, 0);
    sleep_for(3s);
    EXPECT_EQ(panel.glass().view().level[0], 100);
    EXPECT_EQ(panel.glass().contrast(), 255);

    panel.mark();
    for (int step = 0; step < 40; ++step) {
        setLight(step % 2 * (10 + step));
        sleep_for(3s);
    }
    for (int step = 0; step < 20; ++step) {
        setLight(110 + step);
        sleep_for(3s);
    }
    const unsigned cells = GetParam().options.empty() && GetParam().board == "adafruit" ? 3 : 1;
    EXPECT_LE(panel.module().eepromWrites(), 30 * cells);
    EXPECT_TRUE(panel.glass().backlight()) << "the last write must not leave it dark";
}

// The second is Adafruit's, attached by mistake as a Matrix Orbital.
INSTANTIATE_TEST_SUITE_P(
    , StoringModule,
    testing::Values(kAdafruit,
                    Hardware{.wiring = "matrix-orbital", .options = "unnamed", .board = "adafruit"},
                    Hardware{.wiring = "lcd2usb"}),
    [](const auto& each) { return each.param.label(); });

TEST(Modules, KeepTheirOwnContrastUntilOneIsAskedFor) {
    Panel panel(kCfa635);
    panel.attach();
    EXPECT_EQ(panel.settled().contrast(), 16);
    ASSERT_EQ(lcdctl(on(panel) + "contrast 63").status, 0);
    ASSERT_EQ(lcdctl(on(panel) + "backlight 50%").status, 0);
    EXPECT_EQ(panel.settled().contrast(), 254);
    EXPECT_NEAR(panel.glass().view().level[0], 128, 3);
}

TEST(Modules, HaveAllTheirKeys) {
    const std::map<std::string, int> codes{
        {"up", KEY_UP}, {"down", KEY_DOWN}, {"enter", KEY_ENTER}, {"escape", KEY_ESC}};
    for (const Hardware& hardware :
         {Hardware{.wiring = "ezio"}, Hardware{.wiring = "ezio", .options = "100"}, kCfa635,
          Hardware{.wiring = "crystalfontz", .columns = 20, .board = "631"},
          Hardware{.wiring = "matrix-orbital"}}) {
        Panel panel(hardware);
        panel.attach(withoutRepair());
        const KeyReader reader(panel);
        for (const auto& [name, code] : codes) {
            hold(panel, name);
            EXPECT_EQ(reader.events(), tapped(code)) << hardware << ' ' << name;
        }
    }
}

TEST(Modules, WithTwoKeysGoBackAndUpWhenTheyAreHeld) {
    Panel panel({.wiring = "a125"});
    panel.attach();
    const KeyReader reader(panel);
    hold(panel, "enter", 700ms);
    hold(panel, "down", 700ms);
    EXPECT_EQ(reader.events(), tapped(KEY_ESC) + tapped(KEY_UP));
}

TEST(Modules, OnACutCableAreAwayIfTheirProtocolAnswers) {
    for (const Hardware& hardware :
         {Hardware{.wiring = "ezio"}, Hardware{.wiring = "a125"}, kCfa635}) {
        Panel panel(hardware);
        panel.attach();
        panel.control("cut 1");
        EXPECT_TRUE(eventually([&] { return readValue(panel.sysfs("status")) == "away"; }, 10s));
        panel.print("Back");
        panel.control("cut 0");
        EXPECT_EQ(panel.awaitText("Back").text("Back"), "Back") << hardware;
    }
}

TEST(Modules, OfOtherShapesAndBoardsDraw) {
    for (const Hardware& hardware :
         {Hardware{.wiring = "lcd2usb", .columns = 40, .rows = 4, .board = "original"},
          Hardware{.wiring = "lcd2usb", .rows = 1}, Hardware{.wiring = "ezio", .board = "slow"},
          Hardware{.wiring = "crystalfontz", .board = "533"}}) {
        Panel panel(hardware);
        panel.attach(withoutRepair());
        EXPECT_TRUE(drawsCleanly(panel)) << hardware;
    }
}

TEST(Crystalfontz, RepeatsAHeldKeyButNotOneWhoseReleaseWasLost) {
    Panel panel(kCfa635);
    panel.attach(withoutRepair());
    const KeyReader reader(panel);
    panel.control("press left");
    sleep_for(700ms);
    panel.control("lose-reply 1");
    panel.control("release left");
    sleep_for(1s);
    const std::string events = reader.events();
    EXPECT_TRUE(events.starts_with("105 105r 105r ") && events.ends_with("-105 ")) << events;
}

TEST(Crystalfontz, MovesThePunctuationOfA635) {
    Panel panel(kCfa635);
    panel.attach();
    panel.print("a@$_[");
    const Bytes codes = panel.settled().codes(0);
    EXPECT_EQ(Bytes(codes.begin(), codes.begin() + 5), (Bytes{'a', 160, 162, 196, 250}));
}

// Once a packet's type is lost, column 4 and row 0 read as "store the state", and text as its CRC.
TEST(Crystalfontz, ObeysNoCommandThatIsHiddenInText) {
    const std::string store = std::string("\x04\x00\x27\x68", 4);
    Panel panel(kCfa635);
    panel.control("noise 04002768");
    ASSERT_EQ(panel.module().dangers(), 1U) << "that is the packet that stores the state";
    panel.attach(withoutRepair());
    panel.mark();

    const File file(panel.node(), O_RDWR);
    const auto put = [&](int address, const std::string& codes) {
        lcdctl_batch batch{};
        batch.ops[batch.count++] = {LCDCTL_OP_INSTRUCTION, 0, static_cast<__u8>(0x80 | address), 0};
        for (const char code : codes) {
            batch.ops[batch.count++] = {LCDCTL_OP_WRITE_DATA, 0, static_cast<__u8>(code), 0};
        }
        ASSERT_EQ(ioctl(file.fd(), LCDCTL_IOC_BATCH, &batch), 0);
        file.sync();
    };
    // Both glyphs are loaded first, so that the bytes to be lost are the text's.
    put(0x40, store.substr(0, 2));
    for (const auto& [address, codes] : {std::pair{4, store.substr(2)}, std::pair{9, store}}) {
        for (int lost = 1; lost <= 10; ++lost) {
            put(0, std::string(20, ' '));
            panel.control("lose " + std::to_string(lost));
            put(address, codes);
            EXPECT_EQ(panel.glass().code(0, address), codes[0]);
            panel.control("lose 0");
        }
    }
    EXPECT_EQ(panel.module().dangers(), 0U);
}

TEST(Crystalfontz, NamesItsModelIfTheBoardIsWrong) {
    Panel panel(kCfa635);
    panel.attach({{"board", "631"}, {"size", ""}});
    EXPECT_NE(lcdctl(on(panel) + "doctor").out.find("--board 635"), std::string::npos);
}

TEST(MatrixOrbital, NoLevelBecomesACommandWhenAByteIsLost) {
    Panel panel({.wiring = "matrix-orbital"});
    panel.attach(withoutRepair());
    panel.mark();
    for (int level = 1; level <= 255; ++level) {
        panel.control("lose 2");
        writeFile(brightnessFile(panel, "::backlight"), std::to_string(level));
        sleep_for(20ms);
    }
    EXPECT_EQ(panel.module().dangers(), 0U);
    EXPECT_EQ(panel.module().eepromWrites(), 0U);
}

TEST(Bridge, ThatDiesOrHangsLeavesThePanelAwayWithItsText) {
    Panel panel(kCfa635);
    panel.attach();
    ASSERT_EQ(shell("kill -9 " + panel.bridgeProcess()).status, 0);
    EXPECT_TRUE(reaches(panel, "away"));
    panel.print("Kept");
    EXPECT_EQ(errorOf([&] { File(panel.node(), O_WRONLY | O_APPEND).sync(); }), EIO);
    EXPECT_NE(lcdctl(on(panel) + "doctor").out.find("has ended"), std::string::npos);
    panel.attach();
    EXPECT_EQ(panel.awaitText("Kept").text("Kept"), "Kept");

    const std::string bridge = panel.bridgeProcess();
    ASSERT_EQ(shell("kill -STOP " + bridge).status, 0);
    panel.print("Still kept");
    EXPECT_TRUE(eventually([&] { return readValue(panel.sysfs("status")) == "away"; }, 7s));
    ASSERT_EQ(shell("kill -CONT " + bridge).status, 0);
    EXPECT_EQ(panel.awaitText("Still kept").text("Still kept"), "Still kept");

    ASSERT_EQ(shell("kill -STOP " + bridge).status, 0);
    panel.print("Never shown");
    panel.detach();
    EXPECT_FALSE(exists(panel.node()));
    EXPECT_EQ(panel.bridgeProcess(), "");
}

TEST(Bridge, SendsTheLastTextAndEndsAtADetach) {
    Panel panel({.wiring = "ezio"});
    panel.attach();
    EXPECT_NE(lcdctl("bridge " + panel.node()).err.find("has a bridge already"), std::string::npos);
    const File file(panel.node(), O_WRONLY);
    file.write("The very last\nwords of it all");
    panel.detach();
    EXPECT_EQ(panel.awaitText("The very last\nwords of it all").text(),
              "The very last\nwords of it all");
    EXPECT_EQ(panel.bridgeProcess(), "");
}

// The guest has no systemd, so two scripts stand in for its commands.
TEST(Bridge, IsAUnitUnderSystemdAndLeavesTheShutdownMessage) {
    std::filesystem::create_directories("/run/systemd/system");
    std::ofstream("/usr/local/sbin/systemd-run")
        << "#!/bin/sh\necho \"$@\" > /run/unit\nwhile [ \"$1\" != -- ]; do shift; done; shift\n"
           "setsid \"$@\" >/dev/null &\n";
    std::ofstream("/usr/local/sbin/systemctl")
        << "#!/bin/sh\necho 7 shutdown.target start waiting\n";
    shell("chmod +x /usr/local/sbin/system*");

    Panel panel(kCfa635);
    panel.attach({{"shutdown-message", "Safe to unplug"}});
    panel.print("Busy\nwith\nall\nrows");
    EXPECT_NE(readFile("/run/unit").find("--unit=lcdctl-bridge-lcd"), std::string::npos);
    ASSERT_EQ(shell("kill " + panel.bridgeProcess()).status, 0);
    EXPECT_TRUE(reaches(panel, "away"));
    EXPECT_EQ(panel.glass().text(), "Safe to unplug");
    shell("rm -r /run/systemd/system /usr/local/sbin/systemd-run /usr/local/sbin/systemctl");
}

TEST(AttachingAModule, NeverGuessesAndSaysWhatIsWrong) {
    const Panel panel({.wiring = "ezio"});
    const std::string port = " --port " + panel.module().port();
    for (const auto& [words, cause] :
         std::map<std::string, std::string>{{"ezio", "needs --port"},
                                            {"lcd2usb --port 9-9", "no LCD2USB is at"},
                                            {"ezio --port /dev/ttyUSB7", "there is no port"},
                                            {"ezio --port /dev/null", "not a serial port"},
                                            {"ezio --port /dev/ttyS0", "console"},
                                            {"ezio --size 20x4" + port, "is 16x2"},
                                            {"ezio --baud 2401" + port, "no speed 2401"},
                                            {"ezio --contrast 9" + port, "no meaning"},
                                            {"ezio --address 0x27" + port, "no meaning"},
                                            {"crystalfontz" + port, "533, 631, 633, 635"}}) {
        const ShellResult result = lcdctl("attach " + words);
        EXPECT_NE(result.status, 0) << words;
        EXPECT_NE(result.err.find(cause), std::string::npos) << words << ": " << result.err;
    }
    EXPECT_EQ(panel.glass().text(), "Portwell EZIO");

    const ShellResult result = lcdctl("attach ezio --name wrong --baud 9600" + port);
    EXPECT_NE(result.err.find("nothing answers"), std::string::npos) << result.err;
    EXPECT_EQ(lcdctl("detach wrong").status, 0);
}

TEST(AttachingAModule, SavesItsSocketAndRestoresIt) {
    Panel panel({.wiring = "lcd2usb"});
    const std::string config = " --config /run/saved.conf";
    ASSERT_EQ(
        lcdctl("attach lcd2usb --index 9 --save --port " + panel.module().port() + config).err, "");
    const std::string saved = readFile("/run/saved.conf");
    EXPECT_NE(saved.find("wiring = lcd2usb\n"), std::string::npos) << saved;
    EXPECT_NE(saved.find("port = usb/dummy_hcd.0/1\n"), std::string::npos) << saved;
    ASSERT_EQ(lcdctl("detach lcd9" + config).status, 0);

    panel.control("pull");
    EXPECT_EQ(lcdctl("attach --restore" + config).out, "/dev/lcd9\n");
    writeFile("/dev/lcd9", "Restored");
    panel.control("plug");
    EXPECT_EQ(panel.awaitText("Restored").text(), "Restored");
    EXPECT_EQ(lcdctl("detach lcd9 --forget" + config).status, 0);
}

TEST(AttachingAModule, NamesAUsbSerialAdapterByItsSocket) {
    const Panel adapter({.wiring = "ftdi"});
    ASSERT_TRUE(eventually([] { return exists("/dev/ttyUSB0"); }));
    const std::string config = " --config /run/saved.conf";
    ASSERT_EQ(lcdctl("attach a125 --name nas --save --port /dev/ttyUSB0" + config).err, "");
    EXPECT_NE(readFile("/run/saved.conf").find("port = usb/dummy_hcd.0/1/00\n"), std::string::npos);
    EXPECT_EQ(lcdctl("detach nas --forget" + config).status, 0);
}

TEST(ProgramWire, RefusesWhatIsMalformedAndOutlivesItsPanel) {
    loadModule("lcdctl-attach");
    loadModule("lcdctl-program");
    ASSERT_EQ(shell("cd /sys/kernel/config/lcdctl; mkdir own; cd own; echo program > wiring; "
                    "echo 7 > index; echo Hi > boot-message; echo 1 > live")
                  .err,
              "");
    const std::string path =
        "/dev" / std::filesystem::canonical("/sys/class/lcdctl/lcd7/device").filename();
    EXPECT_EQ(shell("stat -c %a " + path).out, "600\n");
    const File wire(path, O_RDWR);
    EXPECT_EQ(errorOf([&] { File(path, O_RDWR); }), EBUSY);

    lcdctl_picture picture{};
    EXPECT_EQ(errorOf(read(wire.fd(), &picture, sizeof picture - 1)), EINVAL);
    ASSERT_TRUE(eventually([&] { return read(wire.fd(), &picture, sizeof picture) > 0; }));
    EXPECT_EQ(picture.kind, LCDCTL_PICTURE_START);
    EXPECT_EQ(std::string(picture.code[0], picture.code[0] + 3), "Hi ");

    const auto answer = [&](lcdctl_receipt receipt) {
        return errorOf(write(wire.fd(), &receipt, sizeof receipt));
    };
    EXPECT_EQ(errorOf(write(wire.fd(), "x", 1)), EINVAL);
    EXPECT_EQ(answer({picture.number, 0, 2, {}}), EINVAL);
    EXPECT_EQ(answer({picture.number, 0, 0, {1}}), EINVAL);
    EXPECT_EQ(answer({picture.number + 1, 0, 0, {}}), ESTALE);
    EXPECT_EQ(answer({picture.number, 34, 0, {}}), 0);
    EXPECT_EQ(answer({picture.number, 34, 0, {}}), ESTALE);
    EXPECT_TRUE(eventually([] { return readValue("/sys/class/lcdctl/lcd7/bytes_sent") == "34"; }));

    ASSERT_EQ(rmdir("/sys/kernel/config/lcdctl/own"), 0);
    EXPECT_EQ(errorOf(read(wire.fd(), &picture, sizeof picture)), ENODEV);
    EXPECT_EQ(answer({0, 0, 1, {}}), ENODEV);
}

} // namespace
} // namespace lcdtest
