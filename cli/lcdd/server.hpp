// SPDX-License-Identifier: MIT
// LCDd without its sockets or its panel: bytes and keys go in, and replies and a view come out.
#pragma once

#include "lcdd/requests.hpp"

#include <lcdctl/pages.hpp>
#include <utility>

namespace lcdctl::cli::lcdd {

class Server {
public:
    /// What goes with the cells of a drawing.
    struct Extras {
        std::optional<bool> light;
        CursorStyle cursor = CursorStyle::hidden;
        Position cursor_at;
    };

    explicit Server(const Encoding& encoding) : state_(encoding) {}

    void set_size(int rows, int columns);

    /// What it is to be sent gathers in its `unsent`.
    Client& connect() { return state_.clients.emplace_back(); }
    void receive(Client& client, std::string_view bytes);
    void disconnect(Client& client);

    /// False if neither the server nor any client has a use for it.
    bool press(const KeyEvent& event);
    void close_menu();

    /// Call it before each drawing. It gives the time at which it needs the next call.
    Moment update(Moment now);
    /// Whether an update and a drawing have become due since this was last asked.
    bool take_change() { return std::exchange(changed_, false); }

    [[nodiscard]] bool has_screen() const { return has_screen_; }
    [[nodiscard]] bool menu_is_open() const { return state_.menus.is_open(); }
    /// Whether keys would be of use even while nothing shows.
    [[nodiscard]] bool wants_keys() const;

    /// The next grid's time counts from zero again, or the screens have not been drawn for a while.
    void restart_turn() { pages_.go_to(pages_.current()); }
    Extras draw(Grid& grid);

private:
    void choose_screens();
    void make_current(std::shared_ptr<Screen> screen);
    Client* taker_of(const std::string& key);

    State state_;
    Pages pages_; ///< the screens of the highest priority
    bool has_screen_ = false;
    bool held_ = false;
    std::shared_ptr<Screen> current_; ///< its client has been told to listen
    Moment now_;
    bool changed_ = false;
};

} // namespace lcdctl::cli::lcdd
