// SPDX-License-Identifier: MIT
#pragma once

#include <lcdctl/menu.hpp>

#include "view/editors.hpp"

#include <deque>
#include <optional>

namespace lcdctl {

/// One list, and the viewer's place in it.
class [[gnu::visibility("hidden")]] Menu::Impl {
public:
    struct Item {
        std::string label;
        std::optional<std::string> name{}; ///< if it is a setting
        Action run{};
        std::unique_ptr<Editor> editor{};
        bool at_once = false; ///< Select steps and saves it, with no edit
        std::unique_ptr<Menu> submenu{};
    };

    struct Outcome {
        bool left = false;
        std::optional<std::string> changed{}; ///< the setting's name
    };

    // In menu_keys.cpp
    Outcome press(const KeyEvent& event);
    Place place();
    void go_to(Place place);
    std::string edited();
    void reset();
    void clear();

    // In menu_view.cpp
    void draw(Grid & grid);

    // In menu.cpp
    void add(Item item) {
        items_.push_back(std::make_shared<Item>(std::move(item)));
    }
    [[nodiscard]] Editor* find(std::string_view name) const;
    [[nodiscard]] Editor& setting(std::string_view name) const;
    void add_bound(Item item);
    void add_held(std::string name, Item item);

    const Impl* above = nullptr; ///< the list that this is a submenu of
    std::string title;
    std::string back_label = "Back";
    Action on_change;
    std::function<void(const std::string&)> on_value;

private:
    [[nodiscard]] int count() const {
        return static_cast<int>(items_.size()) + (back_label.empty() ? 0 : 1);
    }

    void find_place();
    Outcome browse(const KeyEvent& event);
    Outcome edit(Item & item, const KeyEvent& event);
    void draw_list(Grid & grid);

    /// Shared, so that an item outlasts a clear() from its own action.
    std::vector<std::shared_ptr<Item>> items_;
    int current_ = 0;
    int top_ = 0;
    bool open_ = false; ///< the current item's edit or submenu has the keys
    /// After clear(): the labels of the current item and of those below it in open submenus.
    std::deque<std::string> place_;
    /// The grid's time when the current item was first drawn as that.
    std::optional<std::chrono::milliseconds> current_since_;
};

} // namespace lcdctl
