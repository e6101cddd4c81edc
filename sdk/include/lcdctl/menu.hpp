// SPDX-License-Identifier: MIT
#pragma once

#include <lcdctl/display.hpp>
#include <lcdctl/export.hpp>
#include <lcdctl/keypad.hpp>

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace lcdctl {

/// A list of settings and actions, bound to the program's own values, which must outlive it.
///
///     lcdctl::Menu menu;
///     menu.number("Target", target, 5.0, 30.0, 0.5, "°C").toggle("Heating", heating);
///
/// Up and Down move or adjust, Select or Right takes, and Back or Left leaves or cancels. Each list
/// ends in an item that leaves it, so three buttons or a knob with its push are enough. A value
/// changes only when its edit is taken. FrontPanel drives a menu; so can press() and draw().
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

    /// Asks first, with No as the answer that is offered.
    Menu& confirm(std::string label, Action run);

    /// Gives the new menu, to be filled. It lasts as long as this one.
    Menu& submenu(std::string label);

    /// Called after any value of this menu or its submenus has been changed.
    Menu& on_change(Action run);

    /// Renames the item that leaves this list; an empty label takes it away.
    Menu& set_back_label(std::string label);

    /// Acts on a key. Gives false if that has left the menu, which is then at its start again.
    bool press(const KeyEvent& event);

    /// Fills a display of any size.
    void draw(Display& display);

    /// Cancels any edit, and goes back to the first item.
    void reset();

private:
    class Impl;
    [[nodiscard]] Impl& impl() const;

    std::unique_ptr<Impl> impl_;
};

} // namespace lcdctl
