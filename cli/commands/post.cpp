// SPDX-License-Identifier: MIT
// set and page: how scripts post to "lcdctl pages".
#include "commands/session.hpp"
#include "commands/text.hpp"
#include "figures/table.hpp"
#include "input/follow.hpp"
#include "input/latest_lines.hpp"
#include "pages/posts.hpp"

#include <algorithm>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

int set_value(const Arguments& arguments, Session& /*session*/) {
    arguments.expect_one_of({"remove", "for"});
    const bool removes = arguments.has("remove");
    arguments.expect_operands(removes ? 1 : 2, removes ? 1 : 2);
    const std::string name = lower(arguments.operands()[0]);
    if (!is_value_name(name))
        throw UsageError(quote(name) + " is not a name; use a letter, then up to 31 letters, "
                                       "digits, _ or -");
    if (figure_named(name) != nullptr)
        throw UsageError('{' + name + "} is one of the machine's figures; choose another name");
    const std::string text = removes ? "-" : one_line(arguments.operands()[1], arguments);
    if (text.size() > longest_row)
        throw UsageError("the value is too long; keep it within 256 bytes");
    // A value that is removed keeps its file, which tells its name from a typing mistake.
    leave_post(arguments.text("live", default_live_folder()), name + std::string(value_suffix),
               text, arguments.seconds("for", 3600));
    return exit_success;
}

int post_page(const Arguments& arguments, Session& session) {
    constexpr std::size_t longest_name = 64;
    arguments.expect_one_of({"remove", "for"});
    arguments.expect_operands(1, arguments.has("remove") ? 1 : 1 + most_page_rows);
    const std::string& name = arguments.operands()[0];
    if (name.empty() || name.size() > longest_name || name.find('/') != name.npos ||
        is_draft(name) || is_draft(name + std::string(page_suffix)))
        throw UsageError(quote(name) + " is not a page's name; use up to 64 letters and digits");
    const std::string live = arguments.text("live", default_live_folder());
    const std::string file = name + std::string(page_suffix);
    const auto life = arguments.has("for") ? arguments.seconds("for", 0) : forever;
    // An echo may have left a page of this name, which would show again once the post had gone.
    const auto remove_echo = [&] {
        return unlink((live + '/' + name).c_str()) == 0 || errno == ENOENT;
    };
    if (arguments.has("remove")) {
        remove_post(live, file);
        if (!remove_echo())
            throw Failure("cannot remove " + live + '/' + name + ": " + reason(errno) +
                          "; use sudo");
        return exit_success;
    }

    const auto post_rows = [&](const std::vector<std::string>& rows) {
        leave_post(live, file, join(rows, "\n"), life);
        remove_echo();
    };
    if (arguments.operands().size() > 1) {
        std::vector<std::string> rows;
        for (auto each = arguments.operands().begin() + 1; each != arguments.operands().end();
             ++each)
            std::ranges::move(argument_lines(*each, arguments), std::back_inserter(rows));
        if (rows.size() > most_page_rows || join(rows, "\n").size() > longest_page)
            throw UsageError("the page is too long; keep it within 32 rows and 4096 bytes");
        post_rows(rows);
        return exit_success;
    }
    const int count = arguments.integer("lines", 1, most_page_rows, most_page_rows);
    LatestLines latest(count, false);
    follow_lines(
        session.runner(), "-", arguments.text("encoding"),
        [&](const Line& line) {
            latest.add(plain_text(first_bytes(line.text, longest_page / most_page_rows - 1)));
        },
        [&] { post_rows(latest.to_show()); });
    return exit_success;
}

} // namespace

Option live_option() {
    return {"live", "DIR", "The live folder; the default is $LCDCTL_LIVE, or /run/lcdctl/pages"};
}

Command set_command() {
    return {
        .name = "set",
        .operands = "NAME VALUE",
        .summary = "Give pages a value to show",
        .description = "Any page then shows it as {NAME}, even if the pages start later.",
        .options =
            {
                {"for", "SECONDS", "Show - after this long; the default is an hour"},
                {"remove", "", "Show - now"},
                live_option(),
                encoding_option(),
            },
        .examples = {"lcdctl set washer '12 min' --for 900"},
        .draws = false,
        .run = set_value,
    };
}

Command page_command() {
    return {
        .name = "page",
        .operands = "NAME [TEXT...]",
        .summary = "Add a page of text to the pages",
        .description = "Each TEXT is a row; with none, the last lines of standard input are, as "
                       "they come. It replaces the page of that name.",
        .options =
            {
                {"for", "SECONDS", "Remove it after this long"},
                {"remove", "", "Remove it now"},
                {"lines", "N", "How many lines of standard input to keep; the default is 32"},
                live_option(),
                encoding_option(),
            },
        .examples = {"lcdctl page backup 'Backup done' '41 GB'"},
        .draws = false,
        .run = post_page,
    };
}

} // namespace lcdctl::cli
