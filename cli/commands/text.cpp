// SPDX-License-Identifier: MIT
#include "commands/text.hpp"

#include "input/lines.hpp"
#include "os/strings.hpp"

namespace lcdctl::cli {

Option align_option() {
    return {"align", "left|centre|right", "Where text that is shorter than its row goes", 'a'};
}

Option encoding_option() {
    return {"encoding", "NAME",
            "The text's encoding, from 'iconv -l', if it is not UTF-8 or UTF-16"};
}

Option rows_option() {
    return {"rows", "FIRST-LAST", "Keep to these rows, counted from 0, and leave the others alone"};
}

Option width_option() {
    return {"width", "N", "Replace exactly this many cells", 'w'};
}

Field field_of(const Arguments& arguments, const Info& panel) {
    arguments.expect_one_of({"row", "at"});
    const Position at = arguments.has("at")
                            ? to_position(arguments.text("at"), panel)
                            : Position{to_row(arguments.text("row", "0"), panel), 0};
    const int room = panel.columns - at.column;
    return {at, arguments.integer("width", 1, room, room)};
}

std::string one_line(const std::string& argument, const Arguments& arguments) {
    return join(argument_lines(argument, arguments), " ");
}

std::vector<std::string> argument_lines(const std::string& argument, const Arguments& arguments) {
    std::vector<std::string> lines;
    LineReader reader(
        [&](const Line& line) {
            if (!is_utf8(line.text))
                throw UsageError("the text " + quote(argument) +
                                 " is not UTF-8, or not the encoding given; name the right one, "
                                 "as in --encoding latin1");
            lines.push_back(plain_text(line.text));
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
