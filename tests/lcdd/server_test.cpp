// SPDX-License-Identifier: MIT
// The server for LCDproc's clients, with no sockets and with a clock that the test moves.
#include "lcdd/server.hpp"

#include <gtest/gtest.h>

namespace {

using namespace lcdctl;
using namespace lcdctl::cli::lcdd;
using namespace std::chrono_literals;
using Rows = std::vector<std::string>;

class Lcdd : public testing::Test {
protected:
    Lcdd() {
        server.set_size(2, 12);
        say("hello\nclient_set -name App");
    }

    /// What that client is then sent, without each "success".
    std::string say(const std::string& lines, Client* who = nullptr) {
        who = who != nullptr ? who : &client;
        server.receive(*who, lines + '\n');
        return heard(*who);
    }

    std::string heard(Client& who) {
        rows();
        std::string replies = std::exchange(who.unsent, {});
        for (std::size_t at = 0; (at = replies.find("success\n")) != std::string::npos;)
            replies.erase(at, sizeof "success");
        return replies;
    }

    /// Adds a widget to the screen s.
    void add(const std::string& type, const std::string& values, const std::string& in = "") {
        const std::string id = type + std::to_string(++widgets);
        say("screen_add s");
        ASSERT_EQ(
            say("widget_add s " + id + ' ' + type + in + "\nwidget_set s " + id + ' ' + values),
            "");
    }

    /// u, d, l, r, s and b. Gives what the client is sent.
    std::string press(std::string_view keys) {
        for (const char key : keys) {
            server.press({static_cast<Key>(std::string_view("udlrs?b").find(key))});
            rows();
        }
        return heard(client);
    }

    Rows rows(std::chrono::milliseconds later = 0ms) {
        time += later;
        Grid grid(2, 12);
        for (bool due = true; due; due = server.take_change()) {
            server.update(Moment(time));
            server.take_change();
            grid = Grid(2, 12);
            grid.set_time(time);
            extras = server.draw(grid);
        }
        next_change = grid.next_change();
        return {grid.row(0), grid.row(1)};
    }

    /// The top row at each of its next changes.
    std::string film(int frames) {
        std::string all = rows()[0];
        while (--frames > 0)
            all += '|' + rows(next_change - time)[0];
        return all;
    }

    Server server{Encoding("ISO-8859-1")};
    Client& client = server.connect();
    Server::Extras extras;
    std::chrono::milliseconds time{0};
    std::chrono::milliseconds next_change{0};
    int widgets = 0;
};

TEST_F(Lcdd, TextStaysTextAndInsideItsWidget) {
    add("string", "1 2 {below}");
    add("string", "1 1 {\xb0\033[2J\\n\1\x9b\xe9 123456}");
    EXPECT_EQ(rows(), (Rows{"° [2J   é 12", "below       "}));
    add("frame", "7 2 9 2 9 1 v 0");
    add("string", "2 1 cutoff", " -in frame3");
    add("hbar", "1 2 99", " -in frame3");
    add("string", "13 2 beyond");
    EXPECT_EQ(rows()[1], "below  cu   ");
    EXPECT_EQ(next_change, forever);
    EXPECT_EQ(say("screen_del s\nscreen_add a\\nb"), "ignore s\nlisten a b\n");
}

TEST_F(Lcdd, BarsIconsAndBigDigitsMix) {
    add("num", "1 7");
    add("num", "4 10");
    add("vbar", "5 2 11");
    add("hbar", "6 1 12");
    add("icon", "6 2 HEART_OPEN");
    add("icon", "0 0 PLAY");
    EXPECT_EQ(rows(), (Rows{"🮂🮂█·▃██▍    ", "  █·█♡      "}));
}

TEST_F(Lcdd, ScrollersGoBackAndForthRoundOrByRows) {
    add("scroller", "1 1 4 1 h 2 {99 Red}");
    EXPECT_EQ(film(5), "99 R        |9 Re        | Red        |9 Re        |99 R        ");
    say("widget_set s scroller1 1 1 2 1 m 2 abc");
    EXPECT_EQ(film(5), "ab          |bc          |c           | a          |ab          ");
    EXPECT_EQ(rows(next_change - time)[0], "bc          ");
    EXPECT_EQ(next_change - time, 250ms);
    say("widget_set s scroller1 1 1 2 1 v -2 abcde");
    EXPECT_EQ(film(4), "ab          |cd          |e           |cd          ");
}

TEST_F(Lcdd, TitlesAndFramesScroll) {
    add("title", "Weather");
    EXPECT_EQ(film(2), "██ Weathe ██|██ eather ██");
    say("widget_del s title1");
    add("frame", "1 1 3 1 4 2 v 8");
    add("string", "1 1 abcd", " -in frame2");
    add("icon", "2 2 PAUSE", " -in frame2");
    EXPECT_EQ(film(3), "abc         | ⏸          |abc         ");
    say("widget_set s frame2 1 1 3 1 4 2 h 8");
    EXPECT_EQ(film(2), "abc         |bcd         ");
}

TEST_F(Lcdd, ScreensOfTheHighestPriorityTakeTurns) {
    EXPECT_EQ(say("screen_add a\nscreen_add b\nscreen_set b -duration 8\nscreen_add c\n"
                  "screen_set c -priority background"),
              "listen a\n");
    rows(3999ms);
    EXPECT_EQ(heard(client), "");
    rows(1ms);
    EXPECT_EQ(heard(client), "ignore a\nlisten b\n");
    rows(1s);
    EXPECT_EQ(heard(client), "ignore b\nlisten a\n");
    EXPECT_EQ(say("screen_set c -priority alert -timeout 16"), "ignore a\nlisten c\n");
    EXPECT_EQ(server.update(Moment(time)), Moment(time + 2s));
    rows(2s);
    EXPECT_EQ(heard(client), "ignore c\nlisten a\n");
    EXPECT_EQ(say("screen_set a priority hidden\nscreen_del b"), "ignore a\n");
    EXPECT_FALSE(server.has_screen());
}

TEST_F(Lcdd, TheViewerTurnsAndHoldsScreens) {
    say("screen_add a\nscreen_add b");
    EXPECT_EQ(press("r"), "ignore a\nlisten b\n");
    press("s");
    EXPECT_EQ(rows(10s), (Rows{"Menu        ", ">Hold    off"}));
    EXPECT_EQ(press("sb"), "listen b\n");
    rows(1h);
    EXPECT_EQ(heard(client), "");
}

TEST_F(Lcdd, AKeyGoesToTheClientThatIsSeenUnlessAnotherHasItAlone) {
    Client& other = server.connect();
    say("hello\nclient_add_key Up\nclient_add_key -exclusively Left 164", &other);
    EXPECT_EQ(say("screen_add s\nclient_add_key Left Up Enter"),
              "huh? The key 'Left' is taken\nlisten s\n");
    EXPECT_EQ(press("usl"), "key Up\nkey Enter\n");
    server.press({Key::other, KeyAction::press, 164});
    EXPECT_EQ(heard(other), "key Left\nkey 164\n");
    server.disconnect(other);
    EXPECT_EQ(say("client_add_key Left"), "");
}

TEST_F(Lcdd, TheLightTheCursorAndTheHeartAreThereOnlyIfAskedFor) {
    say("screen_add s");
    EXPECT_FALSE(extras.light);
    say("screen_set s -backlight off -cursor under -cursor_x 3 -cursor_y 2");
    EXPECT_EQ(extras.light, false);
    EXPECT_EQ(extras.cursor, CursorStyle::underline);
    EXPECT_EQ(extras.cursor_at.column, 2);
    say("backlight on\nbacklight flash");
    EXPECT_EQ(extras.light, true);
    rows(next_change);
    EXPECT_EQ(extras.light, false);
    EXPECT_EQ(next_change, 1s);
    say("backlight on\nscreen_set s -heartbeat on");
    EXPECT_EQ(film(2), "           ♡|           ♥");
}

TEST_F(Lcdd, MenusSendLcddsEvents) {
    say("menu_add_item {} c checkbox Loop\nmenu_add_item {} r ring Mode -value 1 -strings a\\tb\\tc\n"
        "menu_add_item {} v slider Volume -stepsize 5\nmenu_add_item {} h action -is_hidden true\n"
        "menu_add_item {} m menu More\nmenu_add_item m q action Quit -menu_result quit");
    EXPECT_EQ(press("ss"), "menuevent enter _client_menu_\n");
    EXPECT_EQ(press("sdsds"), "menuevent update c on\nmenuevent update r 2\n");
    EXPECT_EQ(press("dsuuds"), "menuevent leave _client_menu_\nmenuevent enter v\n"
                               "menuevent plus v 30\nmenuevent plus v 35\nmenuevent minus v 30\n"
                               "menuevent leave v\nmenuevent enter _client_menu_\n");
    EXPECT_EQ(rows(), (Rows{"App         ", ">Volume   30"}));
    EXPECT_EQ(press("dss"), "menuevent leave _client_menu_\nmenuevent enter m\n"
                            "menuevent select q\nmenuevent leave m\n");
    EXPECT_FALSE(server.menu_is_open());
}

TEST_F(Lcdd, AWizardTakesOnlyValuesThatItsItemsMayHave) {
    say("menu_add_item {} i ip Host -value 10.0.0. -next _quit_\n"
        "menu_add_item {} n numeric Port -value 6553 -maxvalue 65530 -next i -prev _none_\n"
        "menu_add_item {} a alpha Pin -value old -password_char * -minlength 1 -next n "
        "-allow_caps false -allow_numbers false -allowed_extra \xe9\nmenu_goto a");
    EXPECT_EQ(rows(), (Rows{"Pin         ", "         [↵]"}));
    EXPECT_EQ(press("s"), "");
    EXPECT_EQ(press("dss"), "menuevent update a \xe9\nmenuevent leave a\nmenuevent enter n\n");
    EXPECT_EQ(press("bddss"), "");
    EXPECT_EQ(rows()[1], "    [65531↵]");
    EXPECT_EQ(press("usddss"), "menuevent update n 65530\nmenuevent leave n\nmenuevent enter i\n");
    EXPECT_EQ(press("s"), "");
    EXPECT_EQ(press("ddss"), "menuevent update i 10.0.0.1\nmenuevent leave i\n");
}

TEST_F(Lcdd, AMenuMayChangeOrGoWhileItIsOpen) {
    say("menu_add_item {} m menu M\nmenu_add_item m a action A\nmenu_add_item m n numeric N\n"
        "menu_set_main m");
    press("sdsuu");
    say("menu_set_item m a -text Other\nmenu_del_item m a");
    EXPECT_EQ(rows()[1], "         [2]");
    EXPECT_EQ(say("menu_del_item m n"), "menuevent leave n\nmenuevent enter m\n");
    EXPECT_EQ(rows(), (Rows{"M           ", ">Back       "}));
    server.disconnect(client);
    EXPECT_FALSE(server.menu_is_open());
    EXPECT_FALSE(server.wants_keys());
}

TEST_F(Lcdd, PastALimitTheClientIsToldAndCarriesOn) {
    const auto accepted = [&](const std::string& start, const std::string& end = "") {
        Client& greedy = server.connect();
        say("hello\nclient_set name G\nscreen_add s\nwidget_add s -1 frame\n"
            "menu_add_item {} -1 menu",
            &greedy);
        int count = 0;
        for (; count < 2000 && !greedy.unsent.starts_with("huh? Too many"); ++count) {
            greedy.unsent.clear();
            std::string line = start + std::to_string(count);
            line.append(end).push_back('\n');
            if (const auto at = line.find('^'); at != std::string::npos)
                line.replace(at, 1, std::to_string(count - 1));
            server.receive(greedy, line);
        }
        greedy.unsent.clear();
        EXPECT_EQ(say("screen_del s\nscreen_add s\nwidget_add s w title", &greedy).find("huh?"),
                  std::string::npos);
        server.disconnect(greedy);
        return count - 1;
    };
    EXPECT_EQ(accepted("screen_add "), 63);
    EXPECT_EQ(accepted("widget_add s ", " string"), 1023);
    EXPECT_EQ(accepted("widget_add s ", " frame -in ^"), 16);
    EXPECT_EQ(accepted("menu_add_item {} ", " action"), 1023);
    EXPECT_EQ(accepted("menu_add_item ^ ", " menu"), 15);
    EXPECT_EQ(accepted("client_add_key "), 64);
    EXPECT_EQ(accepted("widget_add s " + std::string(8000, 'x'), " string"), 32);
    EXPECT_EQ(say("noop " + std::string(8187, 'x')), "noop complete\n");
    EXPECT_EQ(say(std::string(100000, 'x') + "\r\nnoop"),
              "huh? Too many bytes in a line: the limit is 8192\nnoop complete\n");
}

} // namespace
