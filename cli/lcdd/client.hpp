// SPDX-License-Identifier: MIT
// What a client has asked for: its screens, widgets, menu and keys.
// Ids are the bytes that it sent. Text is UTF-8 with no control characters.
#pragma once

#include "os/wait.hpp"

#include <lcdctl/types.hpp>
#include <list>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace lcdctl::cli::lcdd {

/// docs/lcdproc.md states these. All but the first are for one client.
namespace most {
constexpr std::size_t clients = 256;
constexpr std::size_t line_bytes = 8192;
constexpr std::size_t words = 40;
constexpr std::size_t screens = 64;
constexpr std::size_t widgets = 1024;
constexpr std::size_t items = 1024;
constexpr std::size_t keys = 64;
constexpr int nesting = 16;
constexpr std::size_t text_bytes = std::size_t{256} * 1024;
constexpr std::size_t unread_bytes = std::size_t{256} * 1024;
} // namespace most

/// The protocol's unit of time.
constexpr std::chrono::milliseconds tick(125);

struct Client;

/// Columns and rows count from 1, and both ends belong to it.
struct Box {
    int left = 0;
    int top = 0;
    int right = 0;
    int bottom = 0;
};

struct Widget {
    enum class Type { string, hbar, vbar, icon, title, scroller, frame, num };

    std::string id;
    Type type = Type::string;
    int depth = 0; ///< how many frames are around it
    Box box{};     ///< only a scroller and a frame have a right and a bottom
    std::string text{};
    int value = 0; ///< a bar's dots, or a big digit
    int width = 0; ///< of what a frame holds
    int height = 0;
    char direction = 'h';
    int speed = 0; ///< ticks for a step; if negative, steps in a tick
    std::chrono::milliseconds scrolls_since = forever; ///< until it is next drawn
    std::list<Widget> inside{};
};

struct LightWish {
    std::optional<bool> on;
    bool blinks = false;
    bool flashes = false;

    [[nodiscard]] bool is_given() const { return on || blinks || flashes; }
    /// False if the word is none of on, off, toggle, blink and flash.
    bool take(std::string_view word);
};

struct Screen {
    enum class Priority { hidden, background, info, foreground, alert, input };

    Client* client = nullptr; ///< null once that has gone
    std::string id;
    std::uint64_t serial = 0; ///< older screens have their turns first
    int width = 0;
    int height = 0;
    Priority priority = Priority::info;
    int duration = 32;                        ///< in ticks
    std::optional<Clock::duration> timeout{}; ///< how much longer it may show
    Moment expires = never;                   ///< while it shows
    bool heartbeat = false;
    LightWish light{};
    CursorStyle cursor = CursorStyle::hidden;
    Position cursor_at{};
    std::chrono::milliseconds scrolls_since = forever;
    std::list<Widget> widgets{};
};

struct Item {
    enum class Type { menu, action, checkbox, ring, slider, numeric, alpha, ip };

    Client* client = nullptr; ///< null for the server's own
    Item* parent = nullptr;
    std::string id{};
    Type type = Type::menu;
    std::string label{};
    std::string previous{}; ///< where leaving it leads: an id, _quit_, _close_ or _none_
    std::string next{};     ///< the same for taking it
    bool hidden = false;

    int value = 0;
    int least = 0; ///< for an alpha, these two are lengths
    int greatest = 100;
    int step = 1;
    bool gray = false;
    std::string choices{}; ///< a ring's, with tabs between

    std::string text{};
    std::string extra = "-./";
    bool capitals = true;
    bool small_letters = false;
    bool digits = true;
    bool secret = false;
    bool v6 = false;

    std::vector<std::shared_ptr<Item>> items{};

    /// Itself, or one at any depth below.
    Item* find(std::string_view wanted);
    [[nodiscard]] bool is_within(const Item& other) const;
};

struct HeldKey {
    bool exclusive = false;
    std::uint64_t times = 0; ///< it must be deleted as often as it was added
};

struct Client {
    bool greeted = false;
    bool leaving = false;
    std::optional<std::string> name;
    LightWish light;
    std::map<std::string, HeldKey> keys;
    std::vector<std::shared_ptr<Screen>> screens;
    std::size_t widget_count = 0;
    Item* menu = nullptr;

    std::string line; ///< that which has begun to arrive
    std::string unsent;
    bool dropping = false;      ///< it has been told that replies are lost
    std::size_t text_bound = 0; ///< at least text_bytes(), and cheaper to keep

    /// Queues one line, unless it has left too many unread.
    void send(std::string_view reply);
    [[nodiscard]] std::size_t text_bytes() const;
};

std::size_t count_of(const std::list<Widget>& widgets);
std::size_t count_of(const Item& item);

} // namespace lcdctl::cli::lcdd
