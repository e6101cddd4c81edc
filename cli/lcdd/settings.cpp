// SPDX-License-Identifier: MIT
#include "lcdd/settings.hpp"

#include "os/strings.hpp"

#include <algorithm>
#include <arpa/inet.h>
#include <lcdctl/utf8.hpp>

namespace lcdctl::cli::lcdd {
namespace {

constexpr int longest_entry = 128;

std::vector<std::string> choices_of(const Item& item) {
    if (item.type == Item::Type::checkbox)
        return split(item.gray ? "off on gray" : "off on", " ");
    const auto names = items_of(item.choices, '\t');
    return names.empty() ? std::vector<std::string>(1)
                         : std::vector<std::string>(names.begin(), names.end());
}

int greatest_of(const Item& item) {
    return std::max(item.least, item.greatest);
}

/// A port number is too far to step to, and so it is entered digit by digit.
bool is_stepped(const Item& number) {
    constexpr long long most_steps = 200;
    return number.type == Item::Type::slider ||
           static_cast<long long>(number.greatest) - number.least <= most_steps;
}

/// The offset of each character, and then that of the end.
std::vector<std::size_t> offsets_of(std::string_view text) {
    std::vector<std::size_t> offsets{0};
    while (offsets.back() < text.size())
        offsets.push_back(
            offsets.back() +
            first_character(text.substr(offsets.back())).value_or(Character{0, 1}).length);
    return offsets;
}

void add_entry(Menu& menu, const std::string& name, const Item& item, const std::string& text,
               int longest, const std::string& alphabet) {
    longest = std::clamp(longest, 1, longest_entry);
    const auto offsets = offsets_of(text);
    menu.add_text(name, item.label,
                  text.substr(0, offsets[std::min<std::size_t>(longest, offsets.size() - 1)]),
                  longest, alphabet);
}

bool is_address(const std::string& text, bool v6) {
    in6_addr address{};
    const auto parts = items_of(text, '.');
    // Clients give 192.168.001.010, which inet_pton() refuses.
    return v6 ? inet_pton(AF_INET6, text.c_str(), &address) == 1
              : parts.size() == 4 && std::ranges::all_of(parts, [](std::string_view part) {
                    return to_number(part, 10).value_or(UINT8_MAX + 1) <= UINT8_MAX;
                });
}

} // namespace

int value_of(const Item& item) {
    if (item.type != Item::Type::checkbox && item.type != Item::Type::ring)
        return std::clamp(item.value, item.least, greatest_of(item));
    return std::max(item.value, 0) % static_cast<int>(choices_of(item).size());
}

void add_setting(Menu& menu, const std::string& name, const Item& item) {
    const std::string digits = "0123456789";
    if (item.type == Item::Type::checkbox && !item.gray)
        menu.add_toggle(name, item.label, value_of(item) != 0);
    else if (item.type == Item::Type::checkbox || item.type == Item::Type::ring)
        menu.add_choice(name, item.label, choices_of(item), value_of(item));
    else if (item.type == Item::Type::alpha)
        add_entry(menu, name, item, item.secret ? "" : item.text, item.greatest,
                  std::string(item.capitals ? "ABCDEFGHIJKLMNOPQRSTUVWXYZ" : "") +
                      (item.small_letters ? "abcdefghijklmnopqrstuvwxyz" : "") +
                      (item.digits ? digits : "") + item.extra);
    else if (item.type == Item::Type::ip)
        add_entry(menu, name, item, item.text, (item.v6 ? INET6_ADDRSTRLEN : INET_ADDRSTRLEN) - 1,
                  digits + (item.v6 ? "abcdef:" : "."));
    else if (is_stepped(item))
        menu.add_number(name, item.label, value_of(item), item.least, greatest_of(item),
                        std::max(item.step, 1));
    else
        add_entry(menu, name, item, std::to_string(value_of(item)), sizeof "-2147483648" - 1,
                  digits + (item.least < 0 ? "-" : ""));
}

std::optional<std::string> take_setting(Item& item, const Menu& menu, const std::string& name) {
    const std::string shown = menu.shown(name);
    if (item.type == Item::Type::alpha || item.type == Item::Type::ip) {
        if (item.type == Item::Type::ip ? !is_address(shown, item.v6)
                                        : std::ssize(offsets_of(shown)) - 1 < item.least)
            return std::nullopt;
        return item.text = shown;
    }
    const bool numeric = item.type == Item::Type::numeric;
    const auto value = numeric ? to_real(shown) : menu.value(name);
    if (!value || (numeric && (*value < item.least || *value > greatest_of(item))))
        return std::nullopt;
    item.value = static_cast<int>(*value);
    return item.type == Item::Type::checkbox ? shown : std::to_string(item.value);
}

} // namespace lcdctl::cli::lcdd
