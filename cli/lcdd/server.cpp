// SPDX-License-Identifier: MIT
#include "lcdd/server.hpp"

#include "lcdd/screen_view.hpp"

#include <algorithm>
#include <array>

namespace lcdctl::cli::lcdd {
namespace {

/// The names that LCDd's own configuration uses. Any other key goes by its code.
std::string name_of(const KeyEvent& event) {
    constexpr std::array names{"Up", "Down", "Left", "Right", "Enter", "", "Escape"};
    return event.key == Key::other ? std::to_string(event.code)
                                   : names.at(static_cast<std::size_t>(event.key));
}

} // namespace

void Server::set_size(int rows, int columns) {
    state_.rows = rows;
    state_.columns = columns;
}

void Server::receive(Client& client, std::string_view bytes) {
    const bool menu_was_open = menu_is_open();
    for (const char byte : bytes) {
        if (byte != '\n' && byte != '\r' && byte != '\0') {
            // One byte more than the limit shows that the line is too long.
            if (client.line.size() <= most::line_bytes)
                client.line += byte;
        } else if (!client.line.empty() && !client.leaving) {
            obey(state_, client, client.line);
            client.line.clear();
        }
    }
    changed_ =
        changed_ || menu_was_open || menu_is_open() || (current_ && current_->client == &client);
}

void Server::disconnect(Client& client) {
    if (client.menu != nullptr)
        state_.menus.remove(*client.menu);
    if (current_ && current_->client == &client)
        current_->client = nullptr;
    state_.turns_changed = state_.turns_changed || !client.screens.empty();
    changed_ = true;
    state_.clients.remove_if([&](const Client& each) { return &each == &client; });
}

Client* Server::taker_of(const std::string& key) {
    for (Client& client : state_.clients) {
        if (const auto held = client.keys.find(key);
            held != client.keys.end() &&
            (held->second.exclusive || (current_ && current_->client == &client)))
            return &client;
    }
    return nullptr;
}

bool Server::wants_keys() const {
    return state_.menus.has_items() || std::ranges::any_of(state_.clients, [](const Client& each) {
               return std::ranges::any_of(each.keys,
                                          [](const auto& key) { return key.second.exclusive; });
           });
}

bool Server::press(const KeyEvent& event) {
    if (event.action == KeyAction::release)
        return true;
    changed_ = true;
    if (menu_is_open() && event.key != Key::other) {
        state_.menus.press(event);
    } else if (Client* client = taker_of(name_of(event))) {
        client->send("key " + name_of(event));
    } else if (event.key == Key::select || event.key == Key::back) {
        if (!has_screen_ && !state_.menus.has_items())
            return false;
        // The key that has closed the menu may still be held.
        if (event.action == KeyAction::press)
            state_.menus.open();
    } else if (has_screen_ && event.key != Key::other) {
        pages_.press({event.key == Key::up || event.key == Key::left ? Key::up : Key::down});
    } else {
        return false;
    }
    return true;
}

void Server::close_menu() {
    state_.menus.close();
    changed_ = true;
}

void Server::choose_screens() {
    using enum Screen::Priority;
    std::vector<std::shared_ptr<Screen>> top;
    Screen::Priority highest = background;
    for (const Client& client : state_.clients) {
        for (const auto& screen : client.screens) {
            if (screen->priority > highest)
                top.clear();
            highest = std::max(highest, screen->priority);
            if (screen->priority == highest)
                top.push_back(screen);
        }
    }
    std::ranges::sort(top, {}, [](const auto& screen) { return screen->serial; });

    const bool turning = !held_ && (highest == info || highest == foreground);
    std::vector<Page> pages;
    pages.reserve(top.size());
    for (const auto& screen : top) {
        pages.push_back({std::to_string(screen->serial), 1,
                         [this, screen](Grid& grid, int) {
                             make_current(screen);
                             draw_screen(*screen, grid);
                         },
                         turning ? screen->duration * tick : forever});
    }
    pages_.set(std::move(pages));
    // The turn was timed before it was known that it must not end.
    if (!turning && std::ranges::find(top, current_) != top.end())
        restart_turn();
    has_screen_ = !top.empty();
    changed_ = true;
}

void Server::make_current(std::shared_ptr<Screen> screen) {
    if (screen == current_)
        return;
    if (current_ && current_->expires != never)
        current_->timeout = std::exchange(current_->expires, never) - now_;
    if (current_ && current_->client != nullptr)
        current_->client->send("ignore " + current_->id);
    current_ = std::move(screen);
    if (current_)
        current_->client->send("listen " + current_->id);
    // An update must start its time-out.
    changed_ = changed_ || (current_ && current_->timeout);
}

Moment Server::update(Moment now) {
    now_ = now;
    if (current_ && current_->client != nullptr && current_->timeout) {
        if (current_->expires == never)
            current_->expires = now + *current_->timeout;
        const auto& screens = current_->client->screens;
        if (now >= current_->expires && std::ranges::find(screens, current_) != screens.end()) {
            state_.remove_screen(*current_);
            make_current(nullptr);
        }
    }
    if (std::exchange(held_, state_.menus.holds_screen()) != state_.menus.holds_screen())
        state_.turns_changed = true;
    if (std::exchange(state_.turns_changed, false))
        choose_screens();
    if (menu_is_open() && has_screen_)
        restart_turn();
    if (menu_is_open() || !has_screen_)
        make_current(nullptr);
    return current_ && current_->expires > now ? current_->expires : never;
}

Server::Extras Server::draw(Grid& grid) {
    if (menu_is_open()) {
        state_.menus.draw(grid);
        return {};
    }
    pages_.draw(grid);
    if (!current_)
        return {};
    const Position at = current_->cursor_at;
    const bool on_grid = at.row < grid.rows() && at.column < grid.columns();
    return {light_for(*current_, grid), on_grid ? current_->cursor : CursorStyle::hidden, at};
}

} // namespace lcdctl::cli::lcdd
