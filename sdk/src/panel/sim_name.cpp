// SPDX-License-Identifier: MIT
// The name of a `sim:` panel, such as "sim:20x4,a02,rgb".
#include "panel/sim_panel.hpp"

#include <lcdctl/error.hpp>
#include <lcdctl/panels.hpp>

#include "os/strings.hpp"
#include "panel/sim_registry.hpp"

namespace lcdctl {
namespace {

lcd_spec parse_size(const std::string& name, std::string_view size) {
    const auto cross = size.find('x');
    const auto columns = to_number(size.substr(0, cross), 10).value_or(0);
    const auto rows = cross == size.npos ? 0 : to_number(size.substr(cross + 1), 10).value_or(0);
    if (columns < 1 || columns > LCDCTL_MAX_COLUMNS || rows < 1 || rows > LCDCTL_MAX_ROWS) {
        throw Error(EINVAL, name,
                    "no such size; give 1 to 40 columns by 1 to 4 rows, as in sim:16x2");
    }
    lcd_spec spec{};
    lcd_spec_init(&spec, static_cast<int>(columns), static_cast<int>(rows));
    return spec;
}

std::string every_rom() {
    std::string list;
    for (const std::string& name : rom_names()) {
        list += name + ", ";
    }
    return list;
}

} // namespace

void start_screen(lcd_screen& screen, const std::string& name) {
    std::string key_map;
    std::optional<lcd_spec> spec;
    std::optional<bool> split;
    for (const auto item : items_of(std::string_view(name).substr(sim_prefix.size()), ',')) {
        if (!spec) {
            spec = parse_size(name, item);
        } else if (const int rom = lcd_rom_by_name(std::string(item).c_str()); rom >= 0) {
            spec->rom = static_cast<lcdctl_rom>(rom);
        } else if (item == "rgb") {
            spec->lights = LCD_MAX_LIGHTS;
        } else if (item == "dimmable") {
            spec->dimmable = true;
        } else if (item == "contrast") {
            spec->remote_contrast = true;
        } else if (item == "linear" || item == "split") {
            split = item == "split";
        } else if (item == "5x10") {
            spec->tall_font = true;
            split.reset();
        } else if (item.starts_with("key=")) {
            key_map.append(item.substr(item.find('=') + 1)) += ' ';
        } else if (!item.starts_with("name=")) {
            throw Error(
                EINVAL, name,
                "unknown option '" + std::string(item) + "'; use " + every_rom() +
                    "linear, split, 5x10, rgb, dimmable, contrast, key=164=select or name=ANYTHING");
        }
    }
    spec.value().geometry.split = split.value_or(spec->geometry.split && !spec->tall_font);
    if (const lcd_objection* objection = lcd_spec_check(&*spec, split.has_value())) {
        throw Error(EINVAL, name, std::string(objection->reason) + "; use a size such as 16x1");
    }
    lcd_screen_init(&screen, &*spec);
    screen.front.key_devices = 1;
    if (lcd_keymap_parse(&screen.front.keymap, key_map.c_str()) != 0) {
        throw Error(EINVAL, name,
                    "a key cannot be mapped so; write its code and our name, as in key=164=select");
    }
}

} // namespace lcdctl
