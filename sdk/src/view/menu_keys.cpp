// SPDX-License-Identifier: MIT
// Menu: what keys do.
#include "view/menu_impl.hpp"

#include "text/checks.hpp"

#include <algorithm>
#include <utility>

namespace lcdctl {
namespace {

bool takes(Key key) {
    return key == Key::select || key == Key::right;
}

bool leaves(Key key) {
    return key == Key::back || key == Key::left;
}

} // namespace

Menu::Impl::Outcome Menu::Impl::press(const KeyEvent& event) {
    find_place();
    current_since_.reset();
    Outcome outcome;
    if (!open_) {
        outcome = browse(event);
    } else if (const auto item = items_[current_]; item->editor) {
        outcome = edit(*item, event);
    } else {
        outcome = item->submenu->impl().press(event);
        open_ = open_ && !outcome.left;
        outcome.left = false;
    }
    // Copies, since a handler may replace itself.
    if (outcome.changed && on_change) {
        Action{on_change}();
    }
    if (const auto handler = on_value; outcome.changed && handler) {
        handler(*outcome.changed);
    }
    return outcome;
}

Menu::Impl::Outcome Menu::Impl::browse(const KeyEvent& event) {
    if (leaves(event.key) || (takes(event.key) && current_ == std::ssize(items_))) {
        reset();
        return {.left = true};
    }
    if (!takes(event.key)) {
        // A key that is held stops at the end.
        const int next = current_ + (event.key == Key::down ? 1 : -1);
        const int places = std::max(count(), 1);
        current_ = event.action == KeyAction::repeat ? std::clamp(next, 0, places - 1)
                                                     : (next + places) % places;
        return {};
    }
    const auto item = items_[current_];
    if (item->run) {
        item->run();
        return {};
    }
    if (item->editor) {
        item->editor->begin();
    }
    if (item->at_once) {
        item->editor->adjust(1);
        item->editor->take();
        return {.changed = item->name};
    }
    open_ = item->editor || item->submenu;
    return {};
}

Menu::Impl::Outcome Menu::Impl::edit(Item& item, const KeyEvent& event) {
    if (leaves(event.key)) {
        open_ = false;
    } else if (takes(event.key)) {
        // Closed first: taking a confirmation runs an action, which may change the menu or throw.
        open_ = false;
        if (item.editor->take()) {
            return {.changed = item.name};
        }
        open_ = true;
    } else {
        const int through_list = event.key == Key::down ? 1 : -1;
        item.editor->adjust(item.editor->is_list() ? through_list : event.step());
    }
    return {};
}

Menu::Place Menu::Impl::place() {
    find_place();
    return {current_, open_};
}

void Menu::Impl::go_to(Place place) {
    check_index({}, "item", place.item, count());
    find_place();
    if (open_ && items_[current_]->submenu) {
        items_[current_]->submenu->reset();
    }
    if (std::exchange(current_, place.item) != place.item) {
        current_since_.reset();
    }
    const Item* item = current_ < std::ssize(items_) ? items_[current_].get() : nullptr;
    open_ = place.open && item != nullptr && (item->editor || item->submenu);
    if (open_ && item->editor) {
        item->editor->begin();
    }
}

std::string Menu::Impl::edited() {
    return place().open && items_[current_]->editor ? items_[current_]->editor->edited() : "";
}

void Menu::Impl::reset() {
    if (open_ && items_[current_]->submenu) {
        items_[current_]->submenu->reset();
    }
    current_ = top_ = 0;
    open_ = false;
    place_.clear();
    current_since_.reset();
}

void Menu::Impl::clear() {
    for (const Impl* list = place_.empty() ? this : nullptr;
         list != nullptr && list->current_ <= std::ssize(list->items_);) {
        const Item* item = list->current_ < std::ssize(list->items_)
                               ? list->items_[list->current_].get()
                               : nullptr;
        if (!list->items_.empty()) {
            place_.push_back(item != nullptr ? item->label : list->back_label);
        }
        list = item != nullptr && list->open_ && item->submenu ? &item->submenu->impl() : nullptr;
    }
    items_.clear();
    open_ = false;
}

/// Goes back to where the viewer was before clear(), as far as those items have returned.
void Menu::Impl::find_place() {
    auto place = std::exchange(place_, {});
    if (!place.empty()) {
        const auto is_it = [&](const auto& item) { return item->label == place.front(); };
        const bool stays = current_ < std::ssize(items_) && is_it(items_[current_]);
        const auto found = stays ? items_.begin() + current_ : std::ranges::find_if(items_, is_it);
        if (found != items_.end() || place.front() == back_label) {
            current_ = static_cast<int>(found - items_.begin());
        }
        place.pop_front();
        if (found != items_.end() && (*found)->submenu && !place.empty()) {
            open_ = true;
            (*found)->submenu->impl().place_ = std::move(place);
        }
    }
    current_ = std::clamp(current_, 0, std::max(count() - 1, 0));
}

} // namespace lcdctl
