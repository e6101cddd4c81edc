// SPDX-License-Identifier: MIT
// Panels behind a microcontroller. To a user the protocol is the wiring; to the kernel the wiring
// is a program, which is this command's bridge.
#pragma once

#include "setup/settings.hpp"

namespace lcdctl::cli {

bool is_bridged(const Description& panel);

/// Checks the settings against the model, and adds its size and ROM. Throws a UsageError.
void fit_to_model(Description& panel);

/// Replaces the port by a name that outlasts renumbering. Throws if it is not there.
void name_port(Description& panel);

/// These leave any other panel as it is.
Description as_the_kernel_has_it(Description panel);
Description as_the_user_has_it(Description panel);

} // namespace lcdctl::cli
