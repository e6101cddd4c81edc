// SPDX-License-Identifier: MIT
#include "doctor/checks.hpp"
#include "program/output.hpp"
#include "setup/boot_config.hpp"
#include "setup/configfs.hpp"
#include "setup/saved.hpp"

#include <algorithm>
#include <lcdctl/panels.hpp>

namespace lcdctl::cli {
namespace {

/// The enabled nodes of the device tree that describe a panel to this driver.
void find_tree_panels(const std::string& node, std::vector<std::string>& found) {
    const auto compatible = read_value(node + "/compatible");
    const auto status = read_value(node + "/status");
    if (compatible.starts_with("lcdctl,") && !compatible.starts_with("lcdctl,sim") &&
        (status.empty() || status.starts_with("ok")))
        found.push_back(node);
    for (const auto& child : list_directory(node))
        find_tree_panels(std::string(node).append("/").append(child), found);
}

bool is_panel_overlay(const OverlayLine& overlay) {
    return overlay.name.starts_with("lcdctl") && overlay.name != "lcdctl-buttons" &&
           overlay.name != "lcdctl-knob";
}

/// Ubuntu 25.10 and later keep the overlays beside the current kernel.
std::string overlay_file(const std::string& config, const OverlayLine& overlay) {
    const auto boot = directory_of(config);
    return boot + (exists(boot + "/current/overlays") ? "/current" : "") + "/overlays/" +
           overlay.name + ".dtbo";
}

/// Takes from `nodes` one that the overlay in `file` could have made; false if there is none.
bool claim_node(std::vector<std::string>& nodes, const std::string& file) {
    const auto bytes = read_value(file);
    const auto made = std::find_if(nodes.begin(), nodes.end(), [&](const auto& node) {
        return bytes.find(read_value(node + "/compatible")) != std::string::npos;
    });
    if (made == nodes.end())
        return false;
    nodes.erase(made);
    return true;
}

void check_overlay(Report& report, const std::string& config, const OverlayLine& overlay,
                   bool tree_has_panels, std::vector<std::string>& unclaimed) {
    const auto file = overlay_file(config, overlay);
    const auto here = [&](const std::string& text) { return at_line(config, overlay.line, text); };
    if (overlay.commented_out) {
        if (!tree_has_panels)
            report.note(here(overlay.name + " is commented out"));
        return;
    }
    const bool applied = claim_node(unclaimed, file);
    if (overlay.too_long) {
        report.problem(here("the firmware reads only 98 characters of a line; move the last "
                            "parameters to a dtparam= line below it"));
    } else if (!exists(file)) {
        report.problem(
            here(file + " does not exist; correct the overlay's name, or install lcdctl again"));
    } else if (applied) {
        report.ok(here("the overlay " + overlay.name + " has been applied"));
    } else if (!overlay.filter.empty()) {
        // Beside a panel that is there, the line may be meant for another board.
        const auto finding = here("the overlay is under " + overlay.filter +
                                  ", and has not been applied; move it under [all] and reboot");
        tree_has_panels ? report.note(finding) : report.problem(finding);
    } else {
        report.problem(here("the overlay has not been applied; reboot, and if that does not help, "
                            "see what 'sudo vclog --msg' says of its parameters. Two of one kind "
                            "must differ in addr or pin_en"));
    }
}

/// Gives whether config.txt names a panel.
bool check_boot_config(Report& report, const std::vector<std::string>& nodes) {
    const std::string config =
        exists("/boot/firmware/config.txt") ? "/boot/firmware/config.txt" : "/boot/config.txt";
    bool named = false;
    auto unclaimed = nodes;
    // Lines that hold for every board have the first claim to the tree's panels.
    auto overlays = parse_boot_config(read_value(config));
    std::stable_partition(overlays.begin(), overlays.end(),
                          [](const auto& overlay) { return overlay.filter.empty(); });
    for (const auto& overlay : overlays) {
        if (is_panel_overlay(overlay)) {
            check_overlay(report, config, overlay, !nodes.empty(), unclaimed);
            named = named || !overlay.commented_out;
        } else if (overlay.name.starts_with("hd44780") && !overlay.commented_out) {
            const auto finding =
                at_line(config, overlay.line,
                        overlay.name + " gives its panel to mainline's driver; for lcdctl, "
                                       "replace it with lcdctl-gpio or lcdctl-i2c and reboot");
            list_panels().empty() ? report.problem(finding) : report.note(finding);
        }
    }
    if (config != "/boot/config.txt" && !named) {
        for (const auto& overlay : parse_boot_config(read_value("/boot/config.txt"))) {
            if (is_panel_overlay(overlay) && !overlay.commented_out)
                report.problem(
                    at_line("/boot/config.txt", overlay.line,
                            "the firmware does not read this file; move the line to " + config));
        }
    }
    return named;
}

void check_tree_panels(Report& report, const std::vector<std::string>& nodes) {
    std::vector<std::string> bound;
    for (const auto& device : list_panels())
        bound.push_back(real_path("/sys/class/lcdctl/" + base_name(device) + "/device/of_node"));
    for (const auto& node : nodes) {
        if (std::count(bound.begin(), bound.end(), node) == 0)
            report.problem("the device tree describes " + base_name(node) +
                           ", but the driver has not taken it; 'sudo dmesg | grep lcdctl' names "
                           "the property or the pin at fault");
    }
}

/// Gives whether any panel is saved.
bool check_saved_panels(Report& report) {
    const std::string path = default_settings_path;
    const auto saved = parse_settings(read_value(path));
    for (const auto& mistake : saved.mistakes)
        report.problem(at_line(path, mistake.line, mistake.message));
    const auto live = attachments();
    for (const auto& panel : saved.panels) {
        const auto is_it = [&](const Attachment& other) {
            return other.description.name == panel.name && !other.node.empty();
        };
        if (!panel.broken && std::none_of(live.begin(), live.end(), is_it))
            report.problem(at_line(path, panel.line,
                                   quote(panel.name) +
                                       " is saved but not attached; 'sudo lcdctl "
                                       "attach --restore' attaches it or says why"));
    }
    return !saved.panels.empty();
}

} // namespace

void check_descriptions(Report& report, bool module_loaded) {
    std::vector<std::string> nodes;
    find_tree_panels("/sys/firmware/devicetree/base", nodes);
    const bool named = check_boot_config(report, nodes);
    if (module_loaded)
        check_tree_panels(report, nodes);
    const bool saved = check_saved_panels(report);
    if (!named && !saved && nodes.empty() && list_panels().empty())
        report.problem("no panel is described; add an overlay such as dtoverlay=lcdctl-i2c to "
                       "config.txt and reboot, or see 'lcdctl attach --help'");
}

} // namespace lcdctl::cli
