// SPDX-License-Identifier: MIT
#include "setup/description.hpp"

#include "bridge/models.hpp"
#include "os/strings.hpp"
#include "program/output.hpp"
#include "setup/bridged.hpp"
#include "setup/buses.hpp"
#include "setup/i2c_chip.hpp"

#include <algorithm>
#include <lcdctl/panels.hpp>

namespace lcdctl::cli {
namespace {

enum class Form { flag, number, numbers, name, text, pin, pins, gpio, gpios, address, wiring };

struct SettingRow {
    Form form;
    std::string name;
    std::string value; ///< as in an Option
    std::string help;
    std::string needed_by; ///< wirings, with spaces between
    bool is_option;
};

const std::vector<SettingRow>& setting_rows() {
    static const std::vector<SettingRow> rows{
#include "setup/setting_rows.inc"
    };
    return rows;
}

bool has_form(std::string_view key, std::initializer_list<Form> forms) {
    const auto row = std::ranges::find(setting_rows(), key, &SettingRow::name);
    return row != setting_rows().end() && std::ranges::count(forms, row->form) != 0;
}

/// So that 0x27 and 39 compare equal, and so do a bus's number and its name.
std::string plain(const Description& panel, std::string_view key) {
    const auto value = panel.value(key);
    if (key == "i2c-bus" && bus_number(value))
        return *bus_number(value);
    const auto number = to_number(value.substr(value.starts_with("i2c-") ? 4 : 0));
    return number ? std::to_string(*number) : value;
}

/// A chip's node, such as gpiochip1, becomes its label, which outlasts renumbering.
std::string chip_label(const std::string& chip) {
    const auto chips = gpio_chips();
    const auto found = std::ranges::find(chips, base_name(chip), &Bus::id);
    if (found == chips.end())
        return chip;
    if (std::ranges::count(chips, found->name, &Bus::name) > 1)
        throw Failure(chip + " shares its label " + quote(found->name) +
                      " with another chip; give the lines by their names");
    return found->name;
}

std::string gpio_line(const Arguments& arguments, const std::string& option,
                      const std::string& line) {
    const auto head = line.substr(0, line.find(':'));
    if (!to_number(head))
        return chip_label(head) + line.substr(head.size());
    if (!arguments.has("gpio-chip"))
        throw UsageError("the line " + quote(line) + " of --" + option +
                         " is on no chip; add --gpio-chip with a label from "
                         "'lcdctl attach --list'");
    return chip_label(arguments.text("gpio-chip")) + ':' + line;
}

/// Commas or spaces separate GPIO lines, but a line's name may hold spaces.
std::string gpio_lines(const Arguments& arguments, const std::string& option) {
    std::vector<std::string> lines;
    for (const auto& part : split(arguments.text(option), ",")) {
        const std::string item(trim(part));
        const auto name = item.substr(0, item.find(':'));
        if (const auto line = name.find(' ') != name.npos ? find_gpio_line(name) : std::nullopt) {
            lines.push_back(*line + item.substr(name.size()));
            continue;
        }
        for (const auto& word : split(item, " "))
            lines.push_back(gpio_line(arguments, option, word));
    }
    return join(lines, " ");
}

/// i2cdetect prints hex with no prefix, but bare digits are decimal, as in every other setting.
std::string i2c_address(const std::string& text) {
    const auto hex = to_number(text, 16);
    const auto decimal = to_number(text, 10);
    if (hex && !decimal)
        return "0x" + lower(text);
    const auto is_usual = [](auto address) { return address / 8 == 4 || address / 8 == 7; };
    if (hex && decimal && is_usual(*hex) && !is_usual(*decimal))
        complain("warning: --address " + text + " is decimal, which is " +
                 address_name(static_cast<unsigned>(*decimal)) + "; for what i2cdetect shows as " +
                 text + ", give 0x" + text);
    return text;
}

void warn_of_odd_size(const Description& panel) {
    if (panel.value("wiring") == "st7032" && panel.value("display-height-chars") == "3")
        complain("warning: three rows are taken to start at 0x00, 0x40 and after the first, "
                 "which no ST7032 panel has; for an ST7036, attach st7036");
}

void add_size(Description& panel, const std::string& size) {
    const auto cross = size.find_first_of("xX");
    if (cross == std::string::npos)
        throw UsageError(quote(size) + " is not a size; give COLUMNSxROWS, as in 20x4");
    const int columns = to_integer(size.substr(0, cross), "the number of columns", 1, 40);
    const int rows = to_integer(size.substr(cross + 1), "the number of rows", 1, 4);
    panel.settings.push_back({"display-width-chars", std::to_string(columns)});
    panel.settings.push_back({"display-height-chars", std::to_string(rows)});
}

void require_place(const Description& panel) {
    const auto wiring = panel.value("wiring");
    for (const auto& row : setting_rows()) {
        const auto needed_by = split(row.needed_by, " ");
        if (std::ranges::count(needed_by, wiring) != 0 && panel.find(row.name) == nullptr)
            throw UsageError(wiring + " needs --" + row.name +
                             "; 'lcdctl attach --list' shows the buses and the chips");
    }
}

} // namespace

const std::vector<std::string>& wirings() {
    static const std::vector<std::string> names = [] {
        auto all = wiring_names();
        std::erase(all, "program");
        std::ranges::copy(protocol_names(), std::back_inserter(all));
        return all;
    }();
    return names;
}

const std::vector<Option>& panel_options() {
    static const std::vector<Option> options = [] {
        std::vector<Option> all{
            {"size", "COLUMNSxROWS", "The default is 16x2", 's'},
            {"gpio-chip", "LABEL", "The chip of the lines that are bare numbers; or gpiochipN"}};
        for (const auto& row : setting_rows()) {
            if (row.is_option)
                all.push_back({row.name, row.value, row.help, row.name == "i2c-bus" ? 'b' : '\0'});
        }
        return all;
    }();
    return options;
}

bool is_setting_name(std::string_view name) {
    return std::ranges::count(setting_rows(), name, &SettingRow::name) != 0;
}

Description describe_panel(const Arguments& arguments) {
    auto wiring = lower(arguments.operands().at(0));
    if (wiring == "i2c")
        wiring = "pcf8574";
    if (wiring != "auto" && std::count(wirings().begin(), wirings().end(), wiring) == 0)
        throw UsageError("unknown wiring " + quote(wiring) + "; give auto, or one of " +
                         join(wirings(), ", "));
    if (arguments.has("name"))
        require_panel_name(arguments.text("name"));

    Description panel{arguments.text("name"), {{"wiring", wiring}}};
    for (const auto& option : panel_options()) {
        const auto& key = option.name;
        if (!arguments.has(key) || key == "gpio-chip")
            continue;
        if (key == "size")
            add_size(panel, arguments.text(key));
        else if (key == "index")
            panel.settings.push_back({key, std::to_string(arguments.integer(key, 0, 63, 0))});
        else if (key == "address")
            panel.settings.push_back({key, i2c_address(arguments.text(key))});
        else if (has_form(key, {Form::gpio, Form::gpios}))
            panel.settings.push_back({key, gpio_lines(arguments, key)});
        else
            panel.settings.push_back({key, option.value.empty() ? "1" : arguments.text(key)});
    }
    require_place(panel);
    normalise(panel);
    if (is_bridged(panel)) {
        fit_to_model(panel);
        name_port(panel);
    }
    warn_of_odd_size(panel);
    return panel;
}

std::string shell_word(const std::string& text) {
    if (!text.empty() && lower(text).find_first_not_of(
                             "abcdefghijklmnopqrstuvwxyz0123456789-_.,:/") == std::string::npos)
        return text;
    // No quotes that every shell knows can hold an escape, so printf makes the control characters.
    const bool has_controls = printable(text) != text;
    std::string word;
    for (const unsigned char byte : text) {
        if (byte == '\'')
            word += R"('\'')";
        else if (has_controls && byte == '\n')
            word += "\\n";
        else if (has_controls && (byte < ' ' || byte > '~' || byte == '\\'))
            word += {'\\', '0', static_cast<char>('0' + byte / 64),
                     static_cast<char>('0' + byte / 8 % 8), static_cast<char>('0' + byte % 8)};
        else
            word += static_cast<char>(byte);
    }
    return has_controls ? "\"$(printf %b '" + word + "')\"" : '\'' + word + '\'';
}

std::string attach_line(const Description& panel) {
    std::string line = "sudo lcdctl attach " + shell_word(panel.value("wiring"));
    for (const auto& option : panel_options()) {
        const auto value = panel.value(option.name);
        if (option.value.empty() ? value == "1" : !value.empty())
            line += " --" + option.name + (option.value.empty() ? "" : ' ' + shell_word(value));
    }
    const auto columns = plain(panel, "display-width-chars");
    const auto rows = plain(panel, "display-height-chars");
    if (!columns.empty() || !rows.empty())
        line += " --size " +
                shell_word((columns.empty() ? "16" : columns) + 'x' + (rows.empty() ? "2" : rows));
    return line;
}

bool is_pin_setting(const Setting& setting) {
    return has_form(setting.key, {Form::pin, Form::pins}) || setting.key == "backlight-active-low";
}

bool is_impersonal(const Setting& setting) {
    const auto row = std::ranges::find(setting_rows(), setting.key, &SettingRow::name);
    return row != setting_rows().end() &&
           (!has_form(row->name, {Form::name, Form::text, Form::gpio, Form::gpios}) ||
            row->value.find('|') != std::string::npos || row->name == "board");
}

void normalise(Description& panel) {
    for (auto& setting : panel.settings) {
        const auto word = lower(setting.value);
        if (setting.key == "wiring" || setting.key == "board")
            setting.value = word;
        for (const auto& option : panel_options()) {
            if (option.name != setting.key)
                continue;
            if (!option.choices().empty())
                setting.value = word;
            else if (has_form(setting.key, {Form::numbers, Form::pins, Form::gpios}))
                setting.value = join(split(setting.value, ", \t"), " ");
            else if (option.value.empty() && (word == "yes" || word == "true" || word == "on"))
                setting.value = "1";
            else if (option.value.empty() && (word == "no" || word == "false" || word == "off"))
                setting.value = "0";
        }
    }
}

bool same_place(const Description& a, const Description& b) {
    const auto same = [&](const char* key) { return plain(a, key) == plain(b, key); };
    const auto shared = [&](const char* key) { return a.find(key) != nullptr && same(key); };
    return shared("enable-gpios") || shared("usb-serial") || shared("usb-port") || shared("port") ||
           (shared("i2c-bus") && same("address") && (shared("address") || same("wiring")));
}

bool same_settings(const Description& a, const Description& b) {
    const auto within = [](const Description& part, const Description& whole) {
        return std::all_of(part.settings.begin(), part.settings.end(), [&](const Setting& setting) {
            return setting.key == "index" || plain(part, setting.key) == plain(whole, setting.key);
        });
    };
    return within(a, b) && within(b, a);
}

} // namespace lcdctl::cli
