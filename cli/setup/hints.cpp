// SPDX-License-Identifier: MIT
#include "setup/hints.hpp"

#include "os/strings.hpp"
#include "setup/buses.hpp"
#include "setup/configfs.hpp"
#include "setup/description.hpp"
#include "setup/finding.hpp"
#include "setup/i2c_chip.hpp"
#include "setup/saved.hpp"

#include <algorithm>
#include <iostream>

namespace lcdctl::cli {
namespace {

bool is_light_setting(const Setting& setting) {
    return setting.key == "backlight-pins" || setting.key == "backlight-active-low";
}

void set_light(Description& panel, const Board& board) {
    panel.set("backlight-pins", std::to_string(board.light));
    if (board.light_active_low)
        panel.set("backlight-active-low", "1");
}

std::string overlay_parameters(const Description& panel) {
    const auto wiring = panel.value("wiring");
    std::string line = "lcdctl-" + (wiring == "pcf8574" ? "i2c" : wiring);
    for (const auto& [key, parameter] : {std::pair{"address", ",addr="},
                                         {"board", ",board="},
                                         {"rom", ",rom="},
                                         {"backlight-pins", ",pin_bl="}}) {
        if (panel.find(key) != nullptr)
            line += parameter + panel.value(key);
    }
    return line + (panel.value("backlight-active-low") == "1" ? ",bl_active_low" : "");
}

} // namespace

std::string hint_lines(const std::vector<Hint>& hints, std::size_t indent) {
    const std::string margin(indent, ' ');
    std::string lines;
    for (const auto& [when, command] : hints) {
        lines += margin + printable(when) + (command.empty() ? ".\n" : ":\n");
        if (!command.empty())
            lines += margin + "  " + printable(command) + '\n';
    }
    return lines;
}

std::string ask(const std::string& question) {
    std::cerr << question << ' ';
    std::string answer;
    std::getline(std::cin, answer);
    return lower(trim(answer));
}

void set_board(Description& panel, const std::string& wiring, const Board& board) {
    std::erase_if(panel.settings, is_pin_setting);
    const auto all = boards(wiring);
    const auto named = std::ranges::find_if(all, [&](const Board& other) {
        return same_signals(other, board) && other.light == board.light &&
               other.light_active_low == board.light_active_low;
    });
    panel.set("wiring", wiring);
    panel.set("board", named != all.end() ? named->name : board.name);
    if (named == all.end())
        set_light(panel, board);
}

std::optional<Board> board_of(const Description& panel) {
    const auto all = boards(panel.value("wiring"));
    const auto named = panel.find("board") != nullptr
                           ? std::ranges::find(all, panel.value("board"), &Board::name)
                           : all.begin();
    if (named == all.end() || named->enable < 0)
        return std::nullopt;
    Board board = *named;
    if (const auto* pins = panel.find("backlight-pins")) {
        const auto pin = to_number(pins->value);
        board.light = pin ? static_cast<int>(*pin) : -1;
        board.light_active_low = false;
    }
    board.light_active_low = board.light_active_low || panel.value("backlight-active-low") == "1";
    return board;
}

bool reverse_backlight(Description& panel) {
    auto board = board_of(panel);
    if (!board || board->light < 0)
        return false;
    board->light_active_low = !board->light_active_low;
    std::erase_if(panel.settings, is_light_setting);
    if (std::ranges::any_of(panel.settings, is_pin_setting))
        set_light(panel, *board);
    else
        set_board(panel, panel.value("wiring"), *board);
    return true;
}

Description description_of(const std::string& node) {
    for (const auto& [panel, its_node] : attachments()) {
        if (its_node == node)
            return panel;
    }
    const auto home = "/sys/class/lcdctl/" + node;
    const auto properties = home + "/device/of_node/lcdctl,";
    Description panel{"", {{"wiring", read_value(home + "/wiring")}}};
    if (const auto place = i2c_place(node))
        panel.set("address", address_name(place->address));
    if (const auto board = read_value(properties + "board"); !board.empty())
        panel.set("board", board.substr(0, board.find('\0')));
    // A cell has four bytes, the lowest last.
    if (const auto cells = read_file(properties + "backlight-pins"); cells && cells->size() == 4)
        panel.set("backlight-pins", std::to_string(cells->back()));
    if (exists(properties + "backlight-active-low"))
        panel.set("backlight-active-low", "1");
    return panel;
}

Hint redescribe(const std::string& when, const std::string& node, const Description& panel) {
    if (panel.name.empty())
        return {when + ", change its overlay to " + overlay_parameters(panel) +
                    ", keep the other parameters, and reboot",
                ""};
    auto numbered = panel;
    numbered.set("index", node.substr(std::string_view("lcd").size()));
    const bool saved =
        parse_settings(read_value(default_settings_path)).find(panel.name) != nullptr;
    return {when, "sudo lcdctl detach " + node + " && " + attach_line(numbered) + " --name " +
                      shell_word(panel.name) + (saved ? " --save" : "")};
}

std::vector<Hint> light_hints(const std::string& node) {
    auto panel = description_of(node);
    const auto place = i2c_place(node);
    if (!place || panel.value("wiring") != "aip31068" || panel.find("board") != nullptr)
        return {};
    load_i2c_dev(place->bus);
    std::vector<Hint> hints;
    for (const auto& board : BusSearch(place->bus).light_boards()) {
        panel.set("board", board);
        hints.push_back(redescribe("A chip answers where a " + board +
                                       " has its LED driver. To light that module",
                                   node, panel));
    }
    return hints;
}

} // namespace lcdctl::cli
