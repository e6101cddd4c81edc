// SPDX-License-Identifier: MIT
// The C interface to Menu.
#include "c/menu.hpp"

#include "os/strings.hpp"

using namespace lcdctl;
using namespace lcdctl::c;

namespace {

lcdctl_menu::List& list_of(lcdctl_menu* menu) {
    const auto list = given(menu)->list.lock();
    if (!list) {
        throw Error(EBADF, {}, "the list above this submenu has been cleared; add it again");
    }
    return *list;
}

Menu& items_in(lcdctl_menu* menu) {
    return *list_of(menu).items;
}

Menu& whole_of(lcdctl_menu* menu) {
    return given(menu)->whole->menu;
}

Menu::Action menu_action(lcdctl_on_action* run, void* data) {
    return [=] { call_back([=] { return run != nullptr ? run(data) : 0; }); };
}

} // namespace

lcdctl_menu* lcdctl_menu_open(const char* title) {
    return attempt([&] {
        const auto whole = std::make_shared<lcdctl_menu::Whole>(or_blank(title));
        return new lcdctl_menu{whole, std::shared_ptr<lcdctl_menu::List>(whole, &whole->top)};
    });
}

void lcdctl_menu_close(lcdctl_menu* menu) {
    delete menu;
}

int lcdctl_menu_add_action(lcdctl_menu* menu, const char* label, lcdctl_on_action* run,
                           void* data) {
    return attempt([&] { items_in(menu).action(given(label, "label"), menu_action(run, data)); });
}

int lcdctl_menu_add_confirm(lcdctl_menu* menu, const char* label, lcdctl_on_action* run,
                            void* data) {
    return attempt([&] { items_in(menu).confirm(given(label, "label"), menu_action(run, data)); });
}

int lcdctl_menu_add_toggle(lcdctl_menu* menu, const char* name, const char* label, bool on) {
    return attempt(
        [&] { items_in(menu).add_toggle(given(name, "name"), given(label, "label"), on); });
}

int lcdctl_menu_add_choice(lcdctl_menu* menu, const char* name, const char* label,
                           const char* names, int index) {
    return attempt([&] {
        const auto each = items_of(text_of(names), '\n');
        items_in(menu).add_choice(given(name, "name"), given(label, "label"),
                                  {each.begin(), *names != '\0' ? each.end() : each.begin()},
                                  index);
    });
}

int lcdctl_menu_add_number(lcdctl_menu* menu, const char* name, const char* label, double value,
                           double least, double most, double step, const char* unit) {
    return attempt([&] {
        items_in(menu).add_number(given(name, "name"), given(label, "label"), value, least, most,
                                  step, or_blank(unit));
    });
}

int lcdctl_menu_add_text(lcdctl_menu* menu, const char* name, const char* label, const char* value,
                         int longest, const char* alphabet) {
    return attempt([&] {
        items_in(menu).add_text(given(name, "name"), given(label, "label"), given(value, "text"),
                                longest, or_blank(alphabet));
    });
}

lcdctl_menu* lcdctl_menu_add_submenu(lcdctl_menu* menu, const char* label) {
    return attempt([&] {
        lcdctl_menu::List& above = list_of(menu);
        const lcdctl_menu::List added{&above.items->submenu(given(label, "label"))};
        above.below.push_back(std::make_shared<lcdctl_menu::List>(added));
        return new lcdctl_menu{menu->whole, above.below.back()};
    });
}

int lcdctl_menu_on_change(lcdctl_menu* menu, lcdctl_on_change* run, void* data) {
    return attempt([&] {
        items_in(menu).on_value([=](const std::string& name) {
            call_back([&] { return run != nullptr ? run(name.c_str(), data) : 0; });
        });
    });
}

int lcdctl_menu_set_back_label(lcdctl_menu* menu, const char* label) {
    return attempt([&] { items_in(menu).set_back_label(given(label, "label")); });
}

int lcdctl_menu_clear(lcdctl_menu* menu) {
    return attempt([&] {
        items_in(menu).clear();
        list_of(menu).below.clear();
    });
}

double lcdctl_menu_value(lcdctl_menu* menu, const char* name) {
    return attempt([&] { return whole_of(menu).value(given(name, "name")); });
}

const char* lcdctl_menu_shown(lcdctl_menu* menu, const char* name) {
    return attempt([&] {
        const std::string text = c_text(whole_of(menu).shown(given(name, "name")));
        // Left alone if it is the same, so that one printf() may ask twice.
        std::string& lent = menu->whole->shown[name];
        return (lent == text ? lent : lent = text).c_str();
    });
}

int lcdctl_menu_set_value(lcdctl_menu* menu, const char* name, double value) {
    return attempt([&] { whole_of(menu).set_value(given(name, "name"), value); });
}

int lcdctl_menu_set_text(lcdctl_menu* menu, const char* name, const char* value) {
    return attempt([&] { whole_of(menu).set_text(given(name, "name"), given(value, "text")); });
}

int lcdctl_menu_press(lcdctl_menu* menu, const lcdctl_key_event* event) {
    return attempt([&] {
        // A copy, since an action may close the handle.
        const auto whole = given(menu)->whole;
        return whole->menu.press(key_event(event));
    });
}

int lcdctl_menu_draw(lcdctl_menu* menu, lcdctl_display* lcd) {
    return attempt([&] { whole_of(menu).draw(*given(lcd)); });
}

int lcdctl_menu_reset(lcdctl_menu* menu) {
    return attempt([&] { whole_of(menu).reset(); });
}
