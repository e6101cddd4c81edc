// SPDX-License-Identifier: MIT
#include "lcdd/menus.hpp"

#include "lcdd/settings.hpp"
#include "lcdd/words.hpp"

#include <algorithm>
#include <utility>

namespace lcdctl::cli::lcdd {
namespace {

/// Clients are told when the viewer enters or leaves these.
bool is_entered(const Item& item) {
    return item.type != Item::Type::action && item.type != Item::Type::checkbox &&
           item.type != Item::Type::ring;
}

} // namespace

Menus::Menus(Encoding encoding)
    : encoding_(std::move(encoding)),
      hold_(&add(&top_, {.type = Item::Type::checkbox, .label = "Hold"})) {}

Item& Menus::add(Item* parent, Item item) {
    item.parent = parent != nullptr ? parent : &top_;
    auto& items = item.parent->items;
    stale_ = true;
    // The server's own item stays last.
    return **items.insert(items.end() - (parent != nullptr ? 0 : 1),
                          std::make_shared<Item>(std::move(item)));
}

void Menus::remove(Item& item) {
    if (main_->is_within(item))
        main_ = &top_;
    if (active_ != nullptr && active_->is_within(item))
        switch_to(item.parent != &top_ ? item.parent : nullptr);
    if (selected_ != nullptr && selected_->is_within(item)) {
        selected_ = nullptr;
        urgent_ = true;
    }
    stale_ = true;
    if (item.client->menu == &item)
        item.client->menu = nullptr;
    auto& items = item.parent->items;
    items.erase(std::ranges::find(items, &item, &std::shared_ptr<Item>::get));
}

void Menus::note_change(const Item& item) {
    stale_ = true;
    urgent_ = urgent_ || &item == selected_;
}

bool Menus::has_items() const {
    return std::ranges::any_of(top_.items, [](const auto& menu) { return !menu->items.empty(); });
}

void Menus::go_to(Item& item) {
    switch_to(is_entered(item) ? &item : item.parent);
    if (item.type != Item::Type::menu)
        selected_ = &item;
}

void Menus::switch_to(Item* item) {
    Item* const old = std::exchange(active_, item);
    if (old != item && old != nullptr)
        tell(*old, "leave");
    if (old != item && item != nullptr)
        tell(*item, "enter");
    selected_ = old != nullptr && old->parent == item ? old : nullptr;
    menu_.reset();
    stale_ = urgent_ = true;
}

void Menus::follow(const Item& from, const std::string& link, std::string_view otherwise) {
    const std::string_view target = link.empty() ? otherwise : link;
    if (target == "_quit_" || (target == "_close_" && active_ == main_))
        close();
    else if (target == "_close_")
        switch_to(active_->parent);
    else if (Item* item = target != "_none_" ? from.client->menu->find(target) : nullptr)
        go_to(*item);
}

void Menus::tell(const Item& item, const std::string& event, const std::string& value) const {
    if (item.client != nullptr)
        item.client->send("menuevent " + event + ' ' + item.id + encoding_.encode(value));
}

void Menus::press(const KeyEvent& event) {
    refill();
    Item* const item = selected_;
    const Menu::Place before = menu_.place();
    taken_ = false;
    if (!menu_.press(event)) {
        // It stays open if the client has said so, and then the viewer has not moved.
        menu_.go_to(before);
        const bool own = item != nullptr && !is_entered(*item) && !item->previous.empty();
        const Item& from = own ? *item : *active_;
        follow(from, from.previous, "_close_");
        return;
    }
    const Menu::Place now = menu_.place();
    if (now.item != before.item) {
        selected_ = now.item < std::ssize(rows_) ? rows_[now.item] : nullptr;
    } else if (item == nullptr) {
        return;
    } else if (taken_) {
        take(*item);
    } else if (now.open && !before.open && is_entered(*item)) {
        go_to(*item);
    } else if (before.open && !now.open && item == active_) {
        note_change(*item);
        follow(*item, item->previous, "_close_");
    } else if (now.open && item->type == Item::Type::slider) {
        slide(*item);
    }
}

/// A slider acts as it moves, as a volume must.
void Menus::slide(Item& slider) {
    const int before = value_of(slider);
    slider.value = whole_number(menu_.edited()).value_or(before);
    if (slider.value != before)
        tell(slider, slider.value > before ? "plus" : "minus", ' ' + std::to_string(slider.value));
}

void Menus::take(Item& item) {
    if (item.type == Item::Type::action) {
        tell(item, "select");
    } else if (item.type != Item::Type::slider) {
        const auto value = take_setting(item, menu_, std::to_string(menu_.place().item));
        if (!value) {
            menu_.go_to({menu_.place().item, true});
            return;
        }
        tell(item, "update", ' ' + *value);
    }
    note_change(item);
    follow(item, item.next, is_entered(item) ? "_close_" : "_none_");
}

void Menus::refill() {
    if (!stale_ || (!urgent_ && menu_.place().open))
        return;
    stale_ = urgent_ = false;
    const Item& list = active_->type == Item::Type::menu ? *active_ : *active_->parent;
    const int was_at = menu_.place().item;
    if (std::exchange(title_, list.label) != list.label)
        menu_ = Menu(title_);
    menu_.clear().on_change([this] { taken_ = true; });

    rows_.clear();
    for (const auto& item : list.items) {
        if (item->hidden && item.get() != active_)
            continue;
        if (item->type == Item::Type::menu)
            menu_.submenu(item->label);
        else if (item->type == Item::Type::action)
            menu_.action(item->label, [this] { taken_ = true; });
        else
            add_setting(menu_, std::to_string(rows_.size()), *item);
        rows_.push_back(item.get());
    }

    selected_ = &list != active_ ? active_ : selected_;
    const auto found = std::ranges::find(rows_, selected_);
    const auto row = found != rows_.end() ? found - rows_.begin()
                                          : std::min<std::ptrdiff_t>(was_at, std::ssize(rows_));
    selected_ = row < std::ssize(rows_) ? rows_[row] : nullptr;
    menu_.go_to({static_cast<int>(row), &list != active_});
}

void Menus::draw(Grid& grid) {
    refill();
    menu_.draw(grid);
}

} // namespace lcdctl::cli::lcdd
