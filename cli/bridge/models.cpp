// SPDX-License-Identifier: MIT
#include "bridge/models.hpp"

#include "os/strings.hpp"

namespace lcdctl::cli {

std::span<const PanelModel> panel_models() {
    constexpr unsigned keys = LCDCTL_ABILITY_KEYS;
    constexpr unsigned glyphs = LCDCTL_ABILITY_GLYPHS;
    constexpr unsigned levels =
        LCDCTL_ABILITY_LIGHT | LCDCTL_ABILITY_DIMMING | LCDCTL_ABILITY_CONTRAST;
    constexpr unsigned usual = levels | glyphs | keys;
    static constexpr auto table = std::to_array<PanelModel>({
        {"ezio", "", speak_ezio, 2400, glyphs | keys, 16, 2},
        {"ezio", "slow", speak_ezio, 2400, glyphs | keys, 16, 2},
        {"a125", "", speak_a125, 1200, LCDCTL_ABILITY_LIGHT | keys, 16, 2},
        {"crystalfontz", "533", speak_crystalfontz, 19200, usual, 16, 2},
        {"crystalfontz", "631", speak_crystalfontz, 115200, usual, 20, 2, false, "ascii"},
        {"crystalfontz", "633", speak_crystalfontz, 19200, usual, 16, 2},
        {"crystalfontz", "635", speak_crystalfontz, 115200, usual, 20, 4, false, "ascii"},
        {"matrix-orbital", "", speak_matrix_orbital, 19200, usual, 40, 4, true},
        {"matrix-orbital", "adafruit", speak_matrix_orbital, 9600,
         levels | LCDCTL_ABILITY_COLOUR | glyphs, 20, 4, true},
        {"lcd2usb", "", speak_lcd2usb, 0, usual, 40, 4, true},
        {"lcd2usb", "original", speak_lcd2usb, 0, usual, 40, 4, true},
    });
    return table;
}

std::vector<std::string> protocol_names() {
    std::vector<std::string> names;
    for (const auto& model : panel_models()) {
        if (names.empty() || names.back() != model.protocol)
            names.emplace_back(model.protocol);
    }
    return names;
}

std::vector<std::string> boards_of(std::string_view protocol) {
    std::vector<std::string> names;
    for (const auto& model : panel_models()) {
        if (model.protocol == protocol && !model.board.empty())
            names.emplace_back(model.board);
    }
    return names;
}

const PanelModel& panel_model(std::string_view protocol, std::string_view board) {
    for (const auto& model : panel_models()) {
        if (model.protocol == protocol && model.board == board)
            return model;
    }
    const auto known = join(boards_of(protocol), ", ");
    throw UsageError(std::string(protocol) +
                     (board.empty() ? " needs --board" : " has no board " + quote(board)) +
                     (known.empty() ? "; give none" : "; its boards are " + known));
}

} // namespace lcdctl::cli
