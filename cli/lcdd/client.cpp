// SPDX-License-Identifier: MIT
#include "lcdd/client.hpp"

#include <utility>

namespace lcdctl::cli::lcdd {
namespace {

std::size_t bytes_of(const std::list<Widget>& widgets) {
    std::size_t bytes = 0;
    for (const Widget& widget : widgets)
        bytes += widget.id.size() + widget.text.size() + bytes_of(widget.inside);
    return bytes;
}

std::size_t bytes_of(const Item& item) {
    std::size_t bytes = 0;
    for (const std::string* text : {&item.id, &item.label, &item.previous, &item.next,
                                    &item.choices, &item.text, &item.extra})
        bytes += text->size();
    for (const auto& below : item.items)
        bytes += bytes_of(*below);
    return bytes;
}

} // namespace

bool LightWish::take(std::string_view word) {
    if (word == "on" || word == "off")
        *this = {word == "on"};
    else if (word == "toggle")
        on = on ? std::optional(!*on) : on;
    else if (word == "blink")
        blinks = true;
    else if (word == "flash")
        flashes = true;
    else
        return false;
    return true;
}

Item* Item::find(std::string_view wanted) {
    Item* found = id == wanted ? this : nullptr;
    for (auto below = items.begin(); found == nullptr && below != items.end(); ++below)
        found = (*below)->find(wanted);
    return found;
}

bool Item::is_within(const Item& other) const {
    return this == &other || (parent != nullptr && parent->is_within(other));
}

void Client::send(std::string_view reply) {
    dropping = dropping && !unsent.empty();
    if (dropping)
        return;
    dropping = unsent.size() + reply.size() > most::unread_bytes;
    // An id may hold a line end, and a reply must stay one line.
    for (const char c : dropping ? "huh? Too many replies were unread, so some are lost" : reply)
        unsent += c == '\n' || c == '\r' ? ' ' : c;
    unsent += '\n';
}

std::size_t Client::text_bytes() const {
    std::size_t bytes = menu != nullptr ? bytes_of(*menu) : 0;
    for (const auto& screen : screens)
        bytes += screen->id.size() + bytes_of(screen->widgets);
    for (const auto& key : keys)
        bytes += key.first.size();
    return bytes;
}

std::size_t count_of(const std::list<Widget>& widgets) {
    std::size_t count = widgets.size();
    for (const Widget& widget : widgets)
        count += count_of(widget.inside);
    return count;
}

std::size_t count_of(const Item& item) {
    std::size_t count = item.items.size();
    for (const auto& below : item.items)
        count += count_of(*below);
    return count;
}

} // namespace lcdctl::cli::lcdd
