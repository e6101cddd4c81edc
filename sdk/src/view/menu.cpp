// SPDX-License-Identifier: MIT
#include <lcdctl/menu.hpp>

#include "view/menu_items.hpp"

#include <algorithm>

#include <linux/input-event-codes.h>

namespace lcdctl {
namespace {

/// A label is cut to make room for its value, but no further than this.
constexpr int shortest_label = 3;

/// A label with its value at the row's end. The marker tells the current row from the others.
void draw_item(const Display& display, Frame& frame, int row, const std::string& marker,
               const std::string& label, const std::string& value) {
    const int value_cells = display.measure(value);
    const int room = display.columns() - value_cells - 1;
    const int needed = display.measure(marker) + std::min(display.measure(label), shortest_label);
    if (value.empty() || room < std::max(needed, 1)) {
        frame.row(row, marker + label);
        return;
    }
    frame.field({row, 0}, room, marker + label);
    frame.field({row, room}, value_cells + 1, value, Align::right);
}

} // namespace

class Menu::Impl {
public:
    struct Item {
        std::string label;
        Action run{};
        std::unique_ptr<Editor> editor{};
        bool at_once = false; ///< Select steps and saves it, with no edit
        bool has_value = true;
        std::unique_ptr<Menu> submenu{};
    };

    enum class Outcome { stayed, changed, left };

    Outcome press(const KeyEvent& event) {
        const Outcome outcome = !open_ ? browse(event) : editing() ? edit(event) : descend(event);
        if (outcome == Outcome::changed && changed) {
            changed();
        }
        return outcome;
    }

    void draw(Display& display) {
        Frame frame;
        frame.clear();
        if (!open_) {
            draw_list(display, frame);
        } else if (editing()) {
            draw_edit(display, frame);
        } else {
            items[current_].submenu->draw(display);
            return;
        }
        display.draw(frame);
    }

    void reset() {
        if (open_ && !editing()) {
            items[current_].submenu->reset();
        }
        current_ = top_ = 0;
        open_ = false;
    }

    std::string title;
    std::string back_label = "Back";
    std::vector<Item> items;
    Action changed;

private:
    [[nodiscard]] bool editing() const { return items[current_].editor != nullptr; }
    [[nodiscard]] int count() const {
        return static_cast<int>(items.size()) + (back_label.empty() ? 0 : 1);
    }

    static bool takes(Key key) { return key == Key::select || key == Key::right; }
    static bool leaves(Key key) { return key == Key::back || key == Key::left; }

    Outcome browse(const KeyEvent& event) {
        if (leaves(event.key) || (takes(event.key) && current_ == std::ssize(items))) {
            reset();
            return Outcome::left;
        }
        if (!takes(event.key)) {
            const int step = event.key == Key::down ? 1 : -1;
            current_ = std::clamp(current_ + step, 0, std::max(count() - 1, 0));
            return Outcome::stayed;
        }
        const Item& item = items[current_];
        if (item.run) {
            // A copy, since the action may add items.
            Action(item.run)();
            return Outcome::stayed;
        }
        if (item.editor) {
            item.editor->begin();
        }
        if (item.at_once) {
            item.editor->adjust(1);
            item.editor->take();
            return Outcome::changed;
        }
        open_ = item.editor || item.submenu;
        return Outcome::stayed;
    }

    Outcome edit(const KeyEvent& event) {
        Editor& editor = *items[current_].editor;
        if (leaves(event.key)) {
            open_ = false;
        } else if (takes(event.key)) {
            const bool has_value = items[current_].has_value;
            open_ = false;
            if (editor.take()) {
                return has_value ? Outcome::changed : Outcome::stayed;
            }
            open_ = true;
        } else {
            // Clockwise is Down in a list, and yet raises a number.
            const bool knob = event.code == KEY_SCROLLUP || event.code == KEY_SCROLLDOWN;
            editor.adjust((event.key == Key::down) == (knob || editor.is_list()) ? 1 : -1);
        }
        return Outcome::stayed;
    }

    Outcome descend(const KeyEvent& event) {
        const Outcome outcome = items[current_].submenu->impl().press(event);
        if (outcome != Outcome::left) {
            return outcome;
        }
        open_ = false;
        return Outcome::stayed;
    }

    [[nodiscard]] static std::string value_of(const Item& item) {
        return item.submenu ? "→" : item.editor && item.has_value ? item.editor->saved() : "";
    }

    void draw_list(const Display& display, Frame& frame) {
        const int first_row = !title.empty() && display.rows() > 1 ? 1 : 0;
        const int rows = display.rows() - first_row;
        if (first_row > 0) {
            frame.row(0, title);
        }
        top_ = std::clamp(top_, current_ - rows + 1, current_);
        for (int row = 0; row < rows && top_ + row < count(); ++row) {
            const int index = top_ + row;
            const bool is_item = index < std::ssize(items);
            draw_item(display, frame, first_row + row,
                      display.rows() == 1 ? ""
                      : index == current_ ? ">"
                                          : " ",
                      is_item ? items[index].label : back_label,
                      is_item ? value_of(items[index]) : "");
        }
    }

    /// The edit is in brackets, under the saved value. One that is too long shows its end.
    void draw_edit(const Display& display, Frame& frame) const {
        const Item& item = items[current_];
        const std::string edit = '[' + item.editor->edited() + ']';
        const int spare = display.columns() - display.measure(edit);
        if (display.rows() > 1) {
            draw_item(display, frame, 0, "", item.label, value_of(item));
        } else if (spare > shortest_label) {
            frame.field({0, 0}, spare - 1, item.label);
        }
        const int column = std::max(spare, 0);
        frame.field({std::min(display.rows() - 1, 1), column}, display.columns() - column, edit,
                    Align::left, column - spare);
    }

    int current_ = 0;
    int top_ = 0;
    bool open_ = false; ///< the current item's edit or submenu has the keys
};

Menu::Menu(std::string title) : impl_(std::make_unique<Impl>()) {
    impl_->title = std::move(title);
}

Menu::Menu(Menu&& other) noexcept = default;
Menu& Menu::operator=(Menu&& other) noexcept = default;
Menu::~Menu() = default;

Menu::Impl& Menu::impl() const {
    if (!impl_) {
        throw Error(EBADF, {}, "this Menu has been moved from; use the one it was moved to");
    }
    return *impl_;
}

Menu& Menu::action(std::string label, Action run) {
    impl().items.push_back({.label = std::move(label), .run = std::move(run)});
    return *this;
}

Menu& Menu::toggle(std::string label, bool& value) {
    auto editor = choice_editor(
        {"off", "on"}, [&value] { return value ? 1 : 0; }, [&value](int on) { value = on != 0; });
    impl().items.push_back(
        {.label = std::move(label), .editor = std::move(editor), .at_once = true});
    return *this;
}

Menu& Menu::choice(std::string label, int& index, std::vector<std::string> names) {
    auto editor = choice_editor(
        std::move(names), [&index] { return index; }, [&index](int taken) { index = taken; });
    impl().items.push_back({.label = std::move(label), .editor = std::move(editor)});
    return *this;
}

Menu& Menu::number(std::string label, int& value, int least, int most, int step, std::string unit) {
    auto editor = number_editor(
        least, most, step, std::move(unit), [&value] { return value; },
        [&value](double taken) { value = static_cast<int>(taken); });
    impl().items.push_back({.label = std::move(label), .editor = std::move(editor)});
    return *this;
}

Menu& Menu::number(std::string label, double& value, double least, double most, double step,
                   std::string unit) {
    auto editor = number_editor(
        least, most, step, std::move(unit), [&value] { return value; },
        [&value](double taken) { value = taken; });
    impl().items.push_back({.label = std::move(label), .editor = std::move(editor)});
    return *this;
}

Menu& Menu::text(std::string label, std::string& value, int longest, const std::string& alphabet) {
    impl().items.push_back(
        {.label = std::move(label), .editor = text_editor(value, longest, alphabet)});
    return *this;
}

Menu& Menu::confirm(std::string label, Action run) {
    auto editor = choice_editor(
        {"No", "Yes"}, [] { return 0; },
        [run = std::move(run)](int yes) {
            if (yes != 0 && run) {
                run();
            }
        });
    impl().items.push_back(
        {.label = std::move(label), .editor = std::move(editor), .has_value = false});
    return *this;
}

Menu& Menu::submenu(std::string label) {
    impl().items.push_back({.label = std::move(label), .submenu = std::make_unique<Menu>()});
    return *impl().items.back().submenu;
}

Menu& Menu::on_change(Action run) {
    impl().changed = std::move(run);
    return *this;
}

Menu& Menu::set_back_label(std::string label) {
    impl().back_label = std::move(label);
    impl().reset();
    return *this;
}

bool Menu::press(const KeyEvent& event) {
    // Only Up and Down repeat: a Select that is held must not also take what it has opened.
    const bool moves = event.key == Key::up || event.key == Key::down;
    if (event.key == Key::other || event.action == KeyAction::release ||
        (event.action == KeyAction::repeat && !moves)) {
        return true;
    }
    return impl().press(event) != Impl::Outcome::left;
}

void Menu::draw(Display& display) {
    impl().draw(display);
}

void Menu::reset() {
    impl().reset();
}

} // namespace lcdctl
