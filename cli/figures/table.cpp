// SPDX-License-Identifier: MIT
#include "figures/table.hpp"

#include "figures/readers.hpp"
#include "os/files.hpp"
#include "os/strings.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace lcdctl::cli {

std::span<const Figure> figures() {
    using enum Figure::Kind;
    using enum Figure::Speed;
    static constexpr auto table = std::to_array<Figure>({
        {"host", "", "The machine's name", text, figure::host},
        {"ip", "[:DEVICE]", "The address at which neighbours reach it", text, figure::ip},
        {"rx", "[:DEVICE]", "Traffic in", number, figure::received},
        {"tx", "[:DEVICE]", "Traffic out", number, figure::sent},
        {"wifi", "[:DEVICE]", "The network's name", text, figure::wifi, may_block},
        {"signal", "[:DEVICE]", "Its strength", number, figure::wifi_signal, may_block},
        {"time", "[:FORMAT]", "By strftime, in the locale's language", text, figure::time},
        {"uptime", "", "Time since boot", text, figure::uptime},
        {"load", "", "Load average", number, figure::load},
        {"cpu", "", "Percent busy", number, figure::cpu},
        {"memory", "", "Percent used", number, figure::memory},
        {"memory_used", "", "Bytes", number, figure::memory_used},
        {"memory_free", "", "Bytes", number, figure::memory_free},
        {"swap", "", "Percent used", number, figure::swap},
        {"disk", "[:PATH]", "Percent used", number, figure::disk, may_block},
        {"disk_used", "[:PATH]", "Bytes", number, figure::disk_used, may_block},
        {"disk_free", "[:PATH]", "Bytes", number, figure::disk_free, may_block},
        {"md", "[:ARRAY]", "RAID: ok, rebuilding, degraded or failed", text, figure::md, may_block},
        {"temp", "[:SENSOR]", "The CPU's temperature, or a sensor's", number, figure::temp,
         may_block},
        {"sensor", ":SENSOR", "Any sensor, by label or id", number, figure::sensor, may_block},
        {"undervoltage", "", "1 while a Pi's supply sags", number, figure::undervoltage},
        {"unit", ":NAME", "A systemd unit's state", text, nullptr, may_block,
         R"(systemctl show --value --property ActiveState -- "$VALUE")"},
        {"failed", "", "How many units have failed", number, nullptr, may_block,
         "systemctl show --value --property NFailedUnits"},
    });
    return table;
}

std::string Figure::synopsis() const {
    return std::string(name).append(argument);
}

const Figure* figure_named(std::string_view name) {
    const auto found = std::ranges::find(figures(), name.substr(0, name.find(':')), &Figure::name);
    return found != figures().end() ? &*found : nullptr;
}

Probe probe_for(std::string_view name) {
    const auto colon = name.find(':');
    const auto argument = colon == name.npos ? "" : name.substr(colon + 1);
    // Spaces in a time's format are part of what it shows.
    return {std::string(name.starts_with("time:") ? argument : trim(argument))};
}

std::optional<double> figure::number_in(const std::string& path) {
    const auto words = split(read_value(path), " ");
    return words.empty() ? std::nullopt : to_real(words[0]);
}

Value figure::percentage(double part, double whole) {
    return whole > 0 ? Value{Text(std::lround(part / whole * 100)) + '%', part / whole * 100}
                     : Value{};
}

Value figure::in_form(double number, const std::string& form, double most) {
    Grid grid(1, 12);
    Template("{it|" + form + '}').draw(grid, [&](const std::string&) { return Value{"", number}; });
    return {std::string(trim(grid.row(0))), number, 0, std::max(most, 1.0)};
}

} // namespace lcdctl::cli
