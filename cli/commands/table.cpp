// SPDX-License-Identifier: MIT
#include "commands/table.hpp"

namespace lcdctl::cli {

const std::vector<Command>& commands() {
    static const std::vector<Command> table{
        print_command(),  alert_command(),   pages_command(),     page_command(),
        set_command(),    menu_command(),    lcdd_command(),      clear_command(),
        reset_command(),  cursor_command(),  backlight_command(), contrast_command(),
        glyph_command(),  bar_command(),     marquee_command(),   big_command(),
        show_command(),   preview_command(), info_command(),      raw_command(),
        keys_command(),   demo_command(),    attach_command(),    detach_command(),
        bridge_command(), doctor_command(),
    };
    return table;
}

} // namespace lcdctl::cli
