// SPDX-License-Identifier: MIT
// The commands for menus.
#include "lcdd/requests.hpp"

#include "os/strings.hpp"

#include <algorithm>
#include <array>
#include <lcdctl/utf8.hpp>
#include <variant>

namespace lcdctl::cli::lcdd {
namespace {

using Type = Item::Type;

/// An empty id is the client's whole menu.
Item* item_named(const Client& client, const std::string& id) {
    return client.menu == nullptr || id.empty() ? client.menu : client.menu->find(id);
}

/// The one that the second word names. The first must name an item too, though any will do.
Item* item_of(const Request& request) {
    return item_named(request.client, request.words[0]) != nullptr
               ? request.client.menu->find(request.words[1])
               : nullptr;
}

Reply no_item() {
    return huh("There is no such menu or item");
}

bool set_link(const Item& item, std::string& link, const std::string& target) {
    if (target != "_quit_" && target != "_close_" && target != "_none_" &&
        item.client->menu->find(target) == nullptr)
        return false;
    link = target;
    return true;
}

using Setter = bool (*)(Item&, const std::string& value, const Encoding&);

struct ItemOption {
    std::optional<Type> type; ///< none if all have it
    std::string_view name;
    std::variant<bool Item::*, int Item::*, std::string Item::*, Setter> target;
};

bool set_previous(Item& item, const std::string& value, const Encoding& /*encoding*/) {
    return set_link(item, item.previous, value);
}

bool set_next(Item& item, const std::string& value, const Encoding& /*encoding*/) {
    return item.type != Type::menu && set_link(item, item.next, value);
}

bool set_result(Item& item, const std::string& value, const Encoding& /*encoding*/) {
    return (value == "none" || value == "close" || value == "quit") &&
           set_link(item, item.next, '_' + value + '_');
}

bool set_check(Item& item, const std::string& value, const Encoding& /*encoding*/) {
    const auto state = named<int>(value, {"off", "on", "gray"});
    item.value = state.value_or(item.value);
    return state.has_value();
}

bool set_choices(Item& item, const std::string& value, const Encoding& encoding) {
    std::vector<std::string> names;
    for (const std::string_view name : items_of(value, '\t'))
        names.push_back(encoding.decode(name));
    item.choices = join(names, "\t");
    return true;
}

bool set_secret(Item& item, const std::string& value, const Encoding& /*encoding*/) {
    item.secret = !value.empty();
    return true;
}

bool pass_over(Item& /*item*/, const std::string& /*value*/, const Encoding& /*encoding*/) {
    return true;
}

constexpr auto item_options = std::to_array<ItemOption>({
    {{}, "-text", &Item::label},
    {{}, "-is_hidden", &Item::hidden},
    {{}, "-prev", set_previous},
    {{}, "-next", set_next},
    {Type::action, "-menu_result", set_result},
    {Type::checkbox, "-value", set_check},
    {Type::checkbox, "-allow_gray", &Item::gray},
    {Type::ring, "-value", &Item::value},
    {Type::ring, "-strings", set_choices},
    {Type::slider, "-value", &Item::value},
    {Type::slider, "-minvalue", &Item::least},
    {Type::slider, "-maxvalue", &Item::greatest},
    {Type::slider, "-stepsize", &Item::step},
    {Type::slider, "-mintext", pass_over},
    {Type::slider, "-maxtext", pass_over},
    {Type::numeric, "-value", &Item::value},
    {Type::numeric, "-minvalue", &Item::least},
    {Type::numeric, "-maxvalue", &Item::greatest},
    {Type::alpha, "-value", &Item::text},
    {Type::alpha, "-minlength", &Item::least},
    {Type::alpha, "-maxlength", &Item::greatest},
    {Type::alpha, "-password_char", set_secret},
    {Type::alpha, "-allow_caps", &Item::capitals},
    {Type::alpha, "-allow_noncaps", &Item::small_letters},
    {Type::alpha, "-allow_numbers", &Item::digits},
    {Type::alpha, "-allowed_extra", &Item::extra},
    {Type::ip, "-v6", &Item::v6},
    {Type::ip, "-value", &Item::text},
});

bool set_item_option(Item& item, const ItemOption& option, const std::string& value,
                     const Encoding& encoding) {
    if (const auto* flag = std::get_if<bool Item::*>(&option.target)) {
        const auto given = named<bool>(value, {"false", "true"});
        item.** flag = given.value_or(item.**flag);
        return given.has_value();
    }
    if (const auto* number = std::get_if<int Item::*>(&option.target)) {
        const auto given = whole_number(value);
        item.** number = given.value_or(item.**number);
        return given.has_value();
    }
    if (const auto* text = std::get_if<std::string Item::*>(&option.target)) {
        encoding.decode(value).swap(item.**text);
        return true;
    }
    return std::get<Setter>(option.target)(item, value, encoding);
}

/// Sets all that it can, from that word on, and names the first that it cannot.
Reply set_item_options(Request& request, Item& item, std::size_t first) {
    const Words& words = request.words;
    Reply reply = success;
    const auto refuse = [&](const Reply& cause) { reply = reply == success ? huh(cause) : reply; };
    for (std::size_t at = first; at < words.size(); ++at) {
        const std::string& name = words[at];
        const auto* option = std::ranges::find_if(item_options, [&](const ItemOption& each) {
            return each.name == name && each.type.value_or(item.type) == item.type;
        });
        if (option == item_options.end())
            refuse("That item has no option " + quote(name));
        else if (++at == words.size() ||
                 !set_item_option(item, *option, words[at], request.state.encoding))
            refuse(name + " lacks a value that suits it");
    }
    request.state.menus.note_change(item);
    return reply;
}

int depth_of(const Item& item) {
    return item.client != nullptr ? 1 + depth_of(*item.parent) : 0;
}

} // namespace

Reply menu_add_item(Request& request) {
    auto& [state, client, words] = request;
    if (!client.name)
        return huh("Name the client first, with client_set -name");
    if (client.menu == nullptr)
        client.menu = &state.menus.add(
            nullptr, {.client = &client, .id = "_client_menu_", .label = *client.name});
    Item* parent = item_named(client, words[0]);
    if (parent == nullptr || parent->type != Type::menu)
        return no_item();
    if (client.menu->find(words[1]) != nullptr)
        return huh("There is an item " + quote(words[1]) + " already");
    const auto type = named<Type>(
        words[2], {"menu", "action", "checkbox", "ring", "slider", "numeric", "alpha", "ip"});
    if (!type)
        return huh("There is no type of item " + quote(words[2]));
    if (count_of(*client.menu) == most::items)
        return too_many("items", most::items);
    if (depth_of(*parent) > most::nesting)
        return too_many("menus in menus", most::nesting);

    const bool has_label = words.size() > 3 && !words[3].starts_with('-');
    // The first values are LCDd's.
    Item& item = state.menus.add(parent, {.client = &client,
                                          .id = words[1],
                                          .type = *type,
                                          .label = has_label ? state.encoding.decode(words[3]) : "",
                                          .value = type == Type::slider ? 25 : 0,
                                          .greatest = type == Type::alpha ? 10 : 100,
                                          .text = type == Type::ip ? "192.168.1.245" : ""});
    return set_item_options(request, item, has_label ? 4 : 3);
}

Reply menu_del_item(Request& request) {
    Item* item = item_of(request);
    if (item == nullptr)
        return no_item();
    request.state.menus.remove(*item);
    if (Item* whole = request.client.menu; whole != nullptr && whole->items.empty())
        request.state.menus.remove(*whole);
    return success;
}

Reply menu_set_item(Request& request) {
    Item* item = item_of(request);
    return item != nullptr ? set_item_options(request, *item, 2) : no_item();
}

Reply menu_goto(Request& request) {
    Item* item = item_named(request.client, request.words[0]);
    if (item == nullptr)
        return no_item();
    request.state.menus.go_to(*item);
    return request.words.size() == 1 || set_link(*item, item->previous, request.words[1])
               ? success
               : no_item();
}

Reply menu_set_main(Request& request) {
    const std::string& id = request.words[0];
    Item* item = id != "_main_" ? item_named(request.client, id) : nullptr;
    if (item == nullptr && id != "_main_" && !id.empty())
        return no_item();
    request.state.menus.set_main(item);
    return success;
}

} // namespace lcdctl::cli::lcdd
