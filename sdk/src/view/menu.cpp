// SPDX-License-Identifier: MIT
// Menu: its items and their values.
#include "view/menu_impl.hpp"

#include <lcdctl/utf8.hpp>

#include "text/checks.hpp"

namespace lcdctl {
namespace {

template <class T>
Store bound_to(T& value) {
    return {[&value] { return static_cast<double>(value); },
            [&value](double taken) { value = static_cast<T>(taken); }};
}

Store held(double first) {
    const auto value = std::make_shared<double>(first);
    return {[value] { return *value; }, [value](double taken) { *value = taken; }};
}

std::unique_ptr<Editor> toggle_editor(Store store) {
    return choice_editor({"off", "on"}, std::move(store));
}

} // namespace

Editor* Menu::Impl::find(std::string_view name) const {
    for (const auto& item : items_) {
        Editor* found = item->submenu        ? item->submenu->impl().find(name)
                        : item->name == name ? item->editor.get()
                                             : nullptr;
        if (found != nullptr) {
            return found;
        }
    }
    return nullptr;
}

Editor& Menu::Impl::setting(std::string_view name) const {
    Editor* found = find(name);
    if (found == nullptr) {
        throw Error(ENOENT, {}, "the menu has no setting " + quote(name) + "; add it first");
    }
    return *found;
}

void Menu::Impl::add_bound(Item item) {
    item.name = item.label;
    add(std::move(item));
}

void Menu::Impl::add_held(std::string name, Item item) {
    const Impl* top = this;
    while (top->above != nullptr) {
        top = top->above;
    }
    if (top->find(name) != nullptr) {
        throw Error(EEXIST, {},
                    "the menu has a setting " + quote(name) + " already; choose another name");
    }
    item.name = std::move(name);
    add(std::move(item));
}

Menu::Menu(std::string title) : impl_(std::make_unique<Impl>()) {
    impl_->title = std::move(title);
}

Menu::Menu(Menu&& other) noexcept = default;
Menu& Menu::operator=(Menu&& other) noexcept = default;
Menu::~Menu() = default;

Menu::Impl& Menu::impl() const {
    return unless_moved(impl_, "Menu");
}

Menu& Menu::action(std::string label, Action run) {
    impl().add({.label = std::move(label), .run = std::move(run)});
    return *this;
}

Menu& Menu::toggle(std::string label, bool& value) {
    impl().add_bound(
        {.label = std::move(label), .editor = toggle_editor(bound_to(value)), .at_once = true});
    return *this;
}

Menu& Menu::choice(std::string label, int& index, std::vector<std::string> names) {
    impl().add_bound(
        {.label = std::move(label), .editor = choice_editor(std::move(names), bound_to(index))});
    return *this;
}

Menu& Menu::number(std::string label, int& value, int least, int most, int step, std::string unit) {
    impl().add_bound(
        {.label = std::move(label),
         .editor = number_editor(least, most, step, std::move(unit), bound_to(value))});
    return *this;
}

Menu& Menu::number(std::string label, double& value, double least, double most, double step,
                   std::string unit) {
    impl().add_bound(
        {.label = std::move(label),
         .editor = number_editor(least, most, step, std::move(unit), bound_to(value))});
    return *this;
}

Menu& Menu::text(std::string label, std::string& value, int longest, const std::string& alphabet) {
    std::shared_ptr<std::string> unowned(std::shared_ptr<void>(), &value);
    impl().add_bound(
        {.label = std::move(label), .editor = text_editor(std::move(unowned), longest, alphabet)});
    return *this;
}

Menu& Menu::add_toggle(std::string name, std::string label, bool on) {
    impl().add_held(
        std::move(name),
        {.label = std::move(label), .editor = toggle_editor(held(on ? 1 : 0)), .at_once = true});
    return *this;
}

Menu& Menu::add_choice(std::string name, std::string label, std::vector<std::string> names,
                       int index) {
    auto editor = choice_editor(std::move(names), held(0));
    editor->set_value(index);
    impl().add_held(std::move(name), {.label = std::move(label), .editor = std::move(editor)});
    return *this;
}

Menu& Menu::add_number(std::string name, std::string label, double value, double least, double most,
                       double step, std::string unit) {
    auto editor = number_editor(least, most, step, std::move(unit), held(0));
    editor->set_value(value);
    impl().add_held(std::move(name), {.label = std::move(label), .editor = std::move(editor)});
    return *this;
}

Menu& Menu::add_text(std::string name, std::string label, std::string value, int longest,
                     const std::string& alphabet) {
    auto editor = text_editor(std::make_shared<std::string>(), longest, alphabet);
    editor->set_text(std::move(value));
    impl().add_held(std::move(name), {.label = std::move(label), .editor = std::move(editor)});
    return *this;
}

double Menu::value(std::string_view name) const {
    return impl().setting(name).value();
}

std::string Menu::shown(std::string_view name) const {
    return impl().setting(name).saved();
}

Menu& Menu::set_value(std::string_view name, double value) {
    impl().setting(name).set_value(value);
    return *this;
}

Menu& Menu::set_text(std::string_view name, std::string value) {
    impl().setting(name).set_text(std::move(value));
    return *this;
}

Menu& Menu::confirm(std::string label, Action run) {
    Store answer{[] { return 0.0; },
                 [run = std::move(run)](double yes) {
                     if (yes != 0 && run) {
                         run();
                     }
                 }};
    impl().add(
        {.label = std::move(label), .editor = choice_editor({"No", "Yes"}, std::move(answer))});
    return *this;
}

Menu& Menu::submenu(std::string label) {
    auto below = std::make_unique<Menu>();
    Menu& filled_later = *below;
    below->impl().above = &impl();
    impl().add({.label = std::move(label), .submenu = std::move(below)});
    return filled_later;
}

Menu& Menu::on_change(Action run) {
    impl().on_change = std::move(run);
    return *this;
}

Menu& Menu::on_value(std::function<void(const std::string&)> run) {
    impl().on_value = std::move(run);
    return *this;
}

Menu& Menu::clear() {
    impl().clear();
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
    return !impl().press(event).left;
}

Menu::Place Menu::place() const {
    return impl().place();
}

void Menu::go_to(Place place) {
    impl().go_to(place);
}

std::string Menu::edited() const {
    return impl().edited();
}

void Menu::draw(Display& display) {
    Grid grid(display);
    draw(grid);
    grid.draw(display);
}

void Menu::draw(Grid& grid) {
    impl().draw(grid);
}

void Menu::reset() {
    impl().reset();
}

} // namespace lcdctl
