// SPDX-License-Identifier: MIT
#pragma once

#include <lcdctl/display.hpp>
#include <lcdctl/export.hpp>
#include <lcdctl/grid.hpp>
#include <lcdctl/keypad.hpp>

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace lcdctl {

/// A list of settings and actions. It holds a setting's value itself, under a name, or is bound to
/// one of the program's, which must outlive it.
///
///     lcdctl::Menu menu;
///     menu.add_number("target", "Target", 21, 5, 30, 0.5, "°C").toggle("Heating", heating);
///     const double target = menu.value("target");
///
/// Up and Down move (round the ends) or adjust, Select or Right takes, and Back or Left leaves or
/// cancels. Each list ends in an item that leaves it, so three buttons or a knob with its push are
/// enough. A value changes only when its edit is taken. FrontPanel drives a menu; so can press()
/// and draw().
class LCDCTL_API Menu {
public:
    using Action = std::function<void()>;

    /// A title takes the top row, if there is more than one.
    explicit Menu(std::string title = {});
    Menu(Menu&& other) noexcept;
    Menu& operator=(Menu&& other) noexcept;
    Menu(const Menu&) = delete;
    Menu& operator=(const Menu&) = delete;
    ~Menu();

    Menu& action(std::string label, Action run);

    // Settings that are bound. Each has its label as its name.

    Menu& toggle(std::string label, bool& value);
    Menu& choice(std::string label, int& index, std::vector<std::string> names);
    Menu& number(std::string label, int& value, int least, int most, int step = 1,
                 std::string unit = {});

    /// It is shown with as many decimals as `step` and `least` have, up to six.
    Menu& number(std::string label, double& value, double least, double most, double step,
                 std::string unit = {});

    /// Up to `longest` characters, entered one at a time from `alphabet` or else from ASCII.
    Menu& text(std::string label, std::string& value, int longest,
               const std::string& alphabet = {});

    // The same settings, held by the menu. A name that it has already throws EEXIST.

    Menu& add_toggle(std::string name, std::string label, bool on = false);
    Menu& add_choice(std::string name, std::string label, std::vector<std::string> names,
                     int index = 0);
    Menu& add_number(std::string name, std::string label, double value, double least, double most,
                     double step = 1, std::string unit = {});
    Menu& add_text(std::string name, std::string label, std::string value, int longest,
                   const std::string& alphabet = {});

    // Any setting of this menu or its submenus. An unknown name throws ENOENT.

    /// A number; 0 or 1 for a toggle; a choice's index. A text throws EINVAL.
    [[nodiscard]] double value(std::string_view name) const;
    /// As the menu shows it: a text, a choice's name, "on", "21.5°C".
    [[nodiscard]] std::string shown(std::string_view name) const;
    /// These call no on_change(). A value that the setting cannot have throws EINVAL.
    Menu& set_value(std::string_view name, double value);
    Menu& set_text(std::string_view name, std::string value);

    /// Asks first, with No as the answer that is offered.
    Menu& confirm(std::string label, Action run);

    /// Gives the new menu, to be filled. It lasts until this one is cleared.
    Menu& submenu(std::string label);

    /// Called after any value of this menu or its submenus has been changed.
    Menu& on_change(Action run);

    /// The same, with the setting's name.
    Menu& on_value(std::function<void(const std::string& name)> run);

    /// Takes every item away, at any time, even in an action. An edit is cancelled. If it is filled
    /// again before the next key or drawing, the viewer stays on the item with the same label.
    Menu& clear();

    /// Renames the item that leaves this list; an empty label takes it away.
    Menu& set_back_label(std::string label);

    /// Acts on a key. Gives false if that has left the menu, which is then at its start again.
    bool press(const KeyEvent& event);

    /// Where the viewer is in this list.
    struct Place {
        int item = 0;      ///< from 0, in the order in which they were added
        bool open = false; ///< in its edit or its submenu
    };
    [[nodiscard]] Place place() const;
    /// Cancels any edit. An item that the list lacks throws EINVAL.
    void go_to(Place place);
    /// What this list's edit shows between its brackets; empty if there is none.
    [[nodiscard]] std::string edited() const;

    /// Fills a display of any size. Where a Runner draws it, a current item that is too long
    /// scrolls.
    void draw(Display& display);
    void draw(Grid& grid);

    /// Cancels any edit, and goes back to the first item.
    void reset();

private:
    class Impl;
    [[nodiscard]] Impl& impl() const;

    std::unique_ptr<Impl> impl_;
};

} // namespace lcdctl
