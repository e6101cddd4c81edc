// SPDX-License-Identifier: MIT
#include "commands/session.hpp"
#include "program/output.hpp"

#include <cstdlib>
#include <lcdctl/panels.hpp>
#include <nlohmann/json.hpp>

namespace lcdctl::cli {
namespace {

/// Rises only if a member changes its meaning or goes.
constexpr int json_version = 1;

/// None if the node may not be opened: everything else comes from sysfs, which anyone can read.
std::optional<Snapshot> snapshot_of(const std::string& device) {
    try {
        return Display(device, Access::read_only).snapshot();
    } catch (const Error&) {
        return std::nullopt;
    }
}

nlohmann::json to_json(const PanelStatus& status) {
    nlohmann::json panel;
    panel["device"] = status.device();
    panel["columns"] = status.columns();
    panel["rows"] = status.rows();
    panel["wiring"] = status.wiring();
    panel["rom"] = status.rom();
    panel["status"] = status.status();
    panel["bytes_sent"] = status.bytes_sent();
    panel["bus_errors"] = status.bus_errors();
    panel["repairs"] = status.repairs();
    panel["repair_period_ms"] = status.repair_period_ms();
    panel["layers"] = nlohmann::json::array();
    for (const auto& layer : status.layers())
        panel["layers"].push_back({{"pid", layer.pid},
                                   {"program", layer.program},
                                   {"priority", layer.priority},
                                   {"row", layer.corner.row},
                                   {"column", layer.corner.column},
                                   {"rows", layer.rows},
                                   {"columns", layer.columns}});
    panel["text"] = panel["backlight"] = nullptr;
    if (const auto now = snapshot_of(status.device())) {
        for (int row = 0; row < status.rows(); ++row)
            panel["text"].push_back(now->text(row));
        if (now->info().has_backlight)
            panel["backlight"] = now->backlight();
    }
    return panel;
}

std::string describe(const PanelStatus& status) {
    const auto period = status.repair_period_ms();
    std::string layers;
    for (const auto& layer : status.layers())
        layers += "  layer       " + printable(describe_layer(layer)) + '\n';
    return printable(status.device()) + "\n  size        " + std::to_string(status.columns()) +
           'x' + std::to_string(status.rows()) + "\n  wiring      " + printable(status.wiring()) +
           "\n  ROM         " + printable(status.rom()) + "\n  status      " +
           printable(status.status()) + "\n  bytes sent  " + std::to_string(status.bytes_sent()) +
           "\n  bus errors  " + std::to_string(status.bus_errors()) + "\n  repairs     " +
           std::to_string(status.repairs()) +
           (period == 0 ? " (off)\n" : " (every " + std::to_string(period) + " ms)\n") + layers;
}

int info(const Arguments& arguments, Session& session) {
    arguments.expect_operands(0, 0);
    arguments.expect_one_of({"all", "device"});
    const char* chosen = std::getenv("LCDCTL_DEVICE");
    const bool one = arguments.has("device") || (chosen != nullptr && *chosen != '\0');
    const auto devices =
        one && !arguments.has("all") ? std::vector{session.device()} : list_panels();

    if (arguments.has("json")) {
        nlohmann::json report;
        report["version"] = json_version;
        report["panels"] = nlohmann::json::array();
        for (const auto& device : devices)
            report["panels"].push_back(to_json(PanelStatus(device)));
        // Pure ASCII, so that nothing in it can steer a terminal.
        output(report.dump(2, ' ', true, nlohmann::json::error_handler_t::replace) + '\n');
        return exit_success;
    }
    if (devices.empty())
        throw Failure("there are no panels; 'lcdctl doctor' finds out why");
    for (const auto& device : devices)
        output(describe(PanelStatus(device)));
    return exit_success;
}

} // namespace

Command info_command() {
    return {
        .name = "info",
        .operands = "",
        .summary = "List the panels, with their status and counters",
        .description = "Prints the size, wiring, ROM, status and counters of every panel, or of "
                       "the one that -d or $LCDCTL_DEVICE names. It needs no access to the panels.",
        .options =
            {
                {"json", "", "Print JSON, with the text of each panel that you may read"},
                {"all", "", "List every panel, even if $LCDCTL_DEVICE is set"},
            },
        .examples = {"lcdctl info", "lcdctl info --json"},
        .draws = false,
        .run = info,
    };
}

} // namespace lcdctl::cli
