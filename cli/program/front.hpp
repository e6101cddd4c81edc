// SPDX-License-Identifier: MIT
// Who is in front on a panel, and why, in words. They hold names that users chose.
#pragma once

#include <lcdctl/front.hpp>
#include <lcdctl/panels.hpp>

namespace lcdctl::cli {

const char* name(Front::Place place);
const char* name(Front::Layer::State state);

/// As in "the alert 'RAID degraded', since alerts show above everything".
std::string describe_seen(const Front& front);

/// Where a press would go now.
std::string describe_keys(const Front& front);

std::string describe_alert(const Front::Alert& alert);

/// A layer's place and holder, and with a Front's what it is doing.
std::string describe_layer(const LayerStatus& layer);
std::string describe_layer(const Front::Layer& layer);

} // namespace lcdctl::cli
