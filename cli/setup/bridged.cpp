// SPDX-License-Identifier: MIT
#include "setup/bridged.hpp"

#include "bridge/models.hpp"
#include "bridge/ports.hpp"
#include "bridge/serial_link.hpp"
#include "os/strings.hpp"

#include <algorithm>

namespace lcdctl::cli {
namespace {

const PanelModel& model_of(const Description& panel) {
    return panel_model(panel.value("wiring"), panel.value("board"));
}

void fit_size(Description& panel, const PanelModel& model) {
    for (const auto& [key, most] : {std::pair{"display-width-chars", model.columns},
                                    std::pair{"display-height-chars", model.rows}}) {
        const auto given = to_number(panel.value(key));
        if (given && (*given > most || (!model.any_size && *given != most)))
            throw UsageError(std::string("this panel is ") + (model.any_size ? "at most " : "") +
                             std::to_string(model.columns) + 'x' + std::to_string(model.rows) +
                             "; correct the size or the board");
        if (!model.any_size)
            panel.set(key, std::to_string(most));
    }
}

} // namespace

bool is_bridged(const Description& panel) {
    return std::ranges::count(protocol_names(), panel.value("wiring")) != 0;
}

void fit_to_model(Description& panel) {
    const auto wiring = panel.value("wiring");
    if (panel.value("port").empty())
        throw UsageError(wiring + " needs --port; 'lcdctl attach --list' shows the ports");
    const auto& model = model_of(panel);
    const auto refuse = [&](const std::string& key) {
        if (panel.find(key) != nullptr)
            throw UsageError(key + " has no meaning for " + wiring + "; leave it out");
    };
    for (const char* key :
         {"exec-time-us", "clear-time-us", "enable-cycle-ns", "power-on-delay-ms"})
        refuse(key);
    if ((model.abilities & LCDCTL_ABILITY_CONTRAST) == 0)
        refuse("contrast");
    if (model.baud == 0)
        refuse("baud");
    if (const auto baud = to_number(panel.value("baud")))
        require_baud(static_cast<unsigned>(*baud));

    fit_size(panel, model);
    if (!model.rom.empty() && panel.find("rom") == nullptr)
        panel.set("rom", std::string(model.rom));
}

void name_port(Description& panel) {
    const auto given = panel.value("port");
    panel.set("port",
              model_of(panel).baud == 0 ? lasting_usb_name(given) : lasting_serial_name(given));
}

Description as_the_kernel_has_it(Description panel) {
    if (is_bridged(panel)) {
        fit_to_model(panel);
        panel.set("abilities", std::to_string(model_of(panel).abilities));
        panel.set("protocol", panel.value("wiring"));
        panel.set("wiring", "program");
    }
    return panel;
}

Description as_the_user_has_it(Description panel) {
    if (std::ranges::count(protocol_names(), panel.value("protocol")) != 0) {
        panel.set("wiring", panel.value("protocol"));
        std::erase_if(panel.settings, [](const Setting& setting) {
            return setting.key == "protocol" || setting.key == "abilities";
        });
    }
    return panel;
}

} // namespace lcdctl::cli
