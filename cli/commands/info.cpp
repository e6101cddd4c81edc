// SPDX-License-Identifier: MIT
#include "commands/session.hpp"
#include "program/output.hpp"

#include <lcdctl/panels.hpp>
#include <nlohmann/json.hpp>

namespace lcdctl::cli {
namespace {

/// Rises only if a member changes its meaning or goes.
constexpr int json_version = 1;

/// None if the node may not be opened. Much also comes from sysfs, which anyone can read.
std::optional<Display> open_if_allowed(const std::string& device) {
    try {
        return Display(device, Access::read_only);
    } catch (const Error&) {
        return std::nullopt;
    }
}

nlohmann::json to_json(const Area& area) {
    return {{"row", area.corner.row},
            {"column", area.corner.column},
            {"rows", area.rows},
            {"columns", area.columns}};
}

nlohmann::json to_json(const Front::Process& process, int priority, const Area& area) {
    auto layer = to_json(area);
    layer.update({{"pid", process.pid}, {"program", process.program}, {"priority", priority}});
    return layer;
}

void add_front(nlohmann::json& panel, const Front& front) {
    panel["front"] = name(front.seen);
    panel["keys_go_to"] = name(front.keys);
    panel["layers"] = panel["alerts"] = nlohmann::json::array();
    for (const auto& layer : front.layers) {
        panel["layers"].push_back(to_json(layer.process, layer.priority, layer.area));
        panel["layers"].back().update(
            {{"state", name(layer.state)}, {"gives_way", layer.gives_way}});
    }
    for (const auto& alert : front.alerts) {
        panel["alerts"].push_back(to_json(alert.area));
        panel["alerts"].back().update(
            {{"name", alert.name},
             {"screens", alert.screens},
             {"showing", alert.showing},
             {"ms_left",
              alert.left == forever ? nlohmann::json() : nlohmann::json(alert.left.count())}});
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
        panel["layers"].push_back(to_json({layer.pid, layer.program}, layer.priority,
                                          {layer.corner, layer.rows, layer.columns}));
    panel["text"] = panel["backlight"] = panel["front"] = panel["keys_go_to"] = panel["alerts"] =
        nullptr;
    if (const auto display = open_if_allowed(status.device())) {
        const Snapshot now = display->snapshot();
        for (int row = 0; row < status.rows(); ++row)
            panel["text"].push_back(now.text(row));
        if (now.info().has_backlight)
            panel["backlight"] = now.backlight();
        add_front(panel, display->front());
    }
    return panel;
}

std::string describe_sharing(const PanelStatus& status) {
    std::string lines;
    const auto add = [&](const char* title, const std::string& text) {
        lines += title + printable(text) + '\n';
    };
    if (const auto display = open_if_allowed(status.device())) {
        const Front front = display->front();
        add("  in front    ", describe_seen(front));
        add("  keys        ", describe_keys(front));
        for (const auto& alert : front.alerts)
            add("  alert       ", describe_alert(alert));
        for (const auto& layer : front.layers)
            add("  layer       ", describe_layer(layer));
    } else {
        for (const auto& layer : status.layers())
            add("  layer       ", describe_layer(layer));
    }
    return lines;
}

std::string describe(const PanelStatus& status) {
    const auto period = status.repair_period_ms();
    return printable(status.device()) + "\n  size        " + std::to_string(status.columns()) +
           'x' + std::to_string(status.rows()) + "\n  wiring      " + printable(status.wiring()) +
           "\n  ROM         " + printable(status.rom()) + "\n  status      " +
           printable(status.status()) + "\n  bytes sent  " + std::to_string(status.bytes_sent()) +
           "\n  bus errors  " + std::to_string(status.bus_errors()) + "\n  repairs     " +
           std::to_string(status.repairs()) +
           (period == 0 ? " (off)\n" : " (every " + std::to_string(period) + " ms)\n") +
           describe_sharing(status);
}

int info(const Arguments& arguments, Session& session) {
    arguments.expect_operands(0, 0);
    arguments.expect_one_of({"all", "device"});
    const bool one = arguments.has("device") || !environment("LCDCTL_DEVICE").empty();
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
        .description =
            "Prints the size, wiring, ROM, status and counters of every panel, or of "
            "the one that -d or $LCDCTL_DEVICE names. Of each that you may read, it also says what is in front and why, where the keys go, and which alerts wait.",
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
