// SPDX-License-Identifier: MIT
// The clients' menus, of which the list that is open is a Menu.
#pragma once

#include "lcdd/client.hpp"
#include "lcdd/encoding.hpp"

#include <lcdctl/menu.hpp>

namespace lcdctl::cli::lcdd {

class Menus {
public:
    explicit Menus(Encoding encoding);

    /// With no parent it is a client's whole menu, and goes in the server's.
    Item& add(Item* parent, Item item);
    /// With all that is below it. A viewer who is in there is taken out.
    void remove(Item& item);
    void note_change(const Item& item);

    /// What open() shows; null for the server's menu.
    void set_main(Item* item) { main_ = item != nullptr ? item : &top_; }
    void open() { go_to(*main_); }
    void go_to(Item& item);
    void close() { switch_to(nullptr); }

    [[nodiscard]] bool is_open() const { return active_ != nullptr; }
    /// Whether any client has an item.
    [[nodiscard]] bool has_items() const;
    /// The viewer has asked that screens do not take turns.
    [[nodiscard]] bool holds_screen() const { return hold_->value != 0; }

    // Only while it is open.
    void press(const KeyEvent& event);
    void draw(Grid& grid);

private:
    void switch_to(Item* item);
    void follow(const Item& from, const std::string& link, std::string_view otherwise);
    void take(Item& item);
    void slide(Item& slider);
    void tell(const Item& item, const std::string& event, const std::string& value = {}) const;
    void refill();

    Encoding encoding_;
    Item top_{.label = "Menu"};
    Item* hold_;
    Item* main_ = &top_;
    Item* active_ = nullptr;   ///< the open list, or the item that is edited on a screen of its own
    Item* selected_ = nullptr; ///< null for the row that leaves the list

    Menu menu_;
    std::vector<Item*> rows_; ///< what each of that menu's items stands for
    std::string title_;
    bool stale_ = false;  ///< the list has changed, which can wait for an edit to end
    bool urgent_ = false; ///< it cannot
    bool taken_ = false;  ///< the last key ran an action or saved a value
};

} // namespace lcdctl::cli::lcdd
