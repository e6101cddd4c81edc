// SPDX-License-Identifier: MIT
#include "program/front.hpp"

#include <algorithm>
#include <lcdctl/utf8.hpp>

namespace lcdctl::cli {
namespace {

using Place = Front::Place;
using State = Front::Layer::State;

std::string describe_process(const Front::Process& process) {
    return (process.program.empty() ? "a process" : process.program) +
           (process.pid != 0 ? " (pid " + std::to_string(process.pid) + ')' : "");
}

std::string in_seconds(std::chrono::milliseconds time) {
    return std::to_string(std::chrono::ceil<std::chrono::seconds>(time).count()) + " s";
}

std::string why_the_base(const Front& front) {
    for (const auto& layer : front.layers) {
        if (layer.state == State::held_off)
            return "; the pages stay away while a program that wrote holds the panel open";
        if (layer.state == State::waiting)
            return "; the pages return in " + in_seconds(layer.returns_in) +
                   ", or at 'lcdctl clear'";
    }
    return "";
}

} // namespace

const char* name(Place place) {
    constexpr std::array names{"none", "pages", "base", "layer", "alert", "light"};
    return static_cast<std::size_t>(place) < names.size()
               ? names.at(static_cast<std::size_t>(place))
               : "unknown";
}

const char* name(State state) {
    constexpr std::array names{"empty", "showing", "held_off", "waiting"};
    return static_cast<std::size_t>(state) < names.size()
               ? names.at(static_cast<std::size_t>(state))
               : "unknown";
}

std::string describe_seen(const Front& front) {
    const auto alert = std::ranges::find(front.alerts, true, &Front::Alert::showing);
    if (front.seen == Place::alert && !front.alerts.empty())
        return "the alert " + quote((alert != front.alerts.end() ? *alert : front.alerts[0]).name) +
               ", above everything until it ends, or 'lcdctl alert --cancel'";
    const auto layer = std::ranges::find(front.layers, State::showing, &Front::Layer::state);
    if (layer == front.layers.end())
        return "what programs write" +
               (front.writer.pid != 0 ? ", last " + describe_process(front.writer) : "") +
               why_the_base(front);
    if (layer->gives_way)
        return "the pages of " + describe_process(layer->process) + ", until anyone writes";
    return "a layer of " + describe_process(layer->process) +
           ", above what others write until that closes it";
}

std::string describe_keys(const Front& front) {
    if (front.away)
        return "go nowhere while the panel is away";
    if (front.keys == Place::light)
        return "turn the light on, which has timed out";
    if (front.keys == Place::alert)
        return "dismiss the alert";
    if (front.keys != Place::none)
        return "go to " + describe_process(front.key_taker) +
               (front.has_keys ? "" : ", but the panel has none");
    return front.has_keys ? "go to no program" : "none";
}

std::string describe_alert(const Front::Alert& alert) {
    const auto screens = alert.screens.size();
    return quote(alert.name) + (screens > 1 ? ", " + std::to_string(screens) + " screens" : "") +
           (alert.left == forever ? ", until it is dismissed or cancelled"
                                  : ", " + in_seconds(alert.left) + " left") +
           (alert.showing ? "" : ", waiting for its turn");
}

std::string describe_layer(const LayerStatus& layer) {
    return std::to_string(layer.columns) + 'x' + std::to_string(layer.rows) + " at " +
           std::to_string(layer.corner.row) + ',' + std::to_string(layer.corner.column) +
           ", priority " + std::to_string(layer.priority) + ", held by " +
           describe_process({layer.pid, layer.program});
}

std::string describe_layer(const Front::Layer& layer) {
    const auto& [corner, rows, columns] = layer.area;
    return describe_layer(LayerStatus{layer.process.pid, layer.process.program, layer.priority,
                                      corner, rows, columns}) +
           (layer.state == State::empty     ? ", with no text"
            : layer.state != State::showing ? ", giving way"
            : layer.cover == Cover::whole   ? ", covered"
                                            : "");
}

} // namespace lcdctl::cli
