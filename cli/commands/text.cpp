// SPDX-License-Identifier: MIT
#include "commands/text.hpp"

#include "input/lines.hpp"
#include "os/strings.hpp"
#include "program/output.hpp"

#include <utility>

namespace lcdctl::cli {

Option align_option() {
    return {"align", "left|centre|right", "Where text that is shorter than its row goes", 'a'};
}

Option encoding_option() {
    return {"encoding", "NAME",
            "The text's encoding, from 'iconv -l', if it is not UTF-8 and has no byte order mark"};
}

Option rows_option() {
    return {"rows", "FIRST-LAST", "Keep to these rows, counted from 0, and leave the others alone"};
}

Option width_option() {
    return {"width", "N", "Replace exactly this many cells", 'w'};
}

Area field_of(const Arguments& arguments, const Info& panel) {
    arguments.expect_one_of({"row", "at"});
    const Position at = arguments.has("at")
                            ? to_position(arguments.text("at"), panel)
                            : Position{to_row(arguments.text("row", "0"), panel), 0};
    const int room = panel.columns - at.column;
    return {at, 1, arguments.integer("width", 1, room, room)};
}

void explain_unmapped(const KeyEvent& event) {
    static bool explained = false;
    if (!std::exchange(explained, true)) {
        const auto code = std::to_string(event.code);
        complain("the key " + code +
                 " is none of ours; to use it, attach the panel with --key-map " + code +
                 "=select (or up, down, left, right, back), or give its overlay key_map=" + code +
                 "=select");
    }
}

std::string one_line(const std::string& argument, const Arguments& arguments) {
    return join(argument_lines(argument, arguments), " ");
}

std::vector<std::string> argument_lines(const std::string& argument, const Arguments& arguments) {
    std::vector<std::string> lines;
    LineReader reader(
        [&](const Line& line) {
            if (!is_utf8(line.text))
                complain("the text " + quote(line.text) + " is " + not_text_warning);
            lines.push_back(plain_text(with_question_marks(line.text)));
        },
        arguments.text("encoding", "UTF-8"));
    reader.feed(argument);
    reader.finish();
    if (lines.empty())
        lines.emplace_back();
    // Files lose their trailing spaces, but these were typed between quotes on purpose.
    lines.back().append(argument.size() - (argument.find_last_not_of(' ') + 1), ' ');
    return lines;
}

} // namespace lcdctl::cli
