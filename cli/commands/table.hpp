// SPDX-License-Identifier: MIT
// Every command. Parsing, --help, the man page, completion and the reference all read this.
#pragma once

#include "program/command.hpp"

namespace lcdctl::cli {

const std::vector<Command>& commands();

// Each is defined beside the code that it describes.
Command print_command();
Command alert_command();
Command pages_command();
Command page_command();
Command set_command();
Command menu_command();
Command lcdd_command();
Command clear_command();
Command reset_command();
Command cursor_command();
Command backlight_command();
Command contrast_command();
Command glyph_command();
Command bar_command();
Command marquee_command();
Command big_command();
Command show_command();
Command preview_command();
Command info_command();
Command raw_command();
Command keys_command();
Command demo_command();
Command attach_command();
Command bridge_command();
Command detach_command();
Command doctor_command();

} // namespace lcdctl::cli
