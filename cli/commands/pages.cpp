// SPDX-License-Identifier: MIT
#include "commands/session.hpp"
#include "commands/text.hpp"
#include "dashboard/dashboard.hpp"
#include "figures/table.hpp"
#include "input/waiting.hpp"
#include "pages/posts.hpp"
#include "program/output.hpp"

#include <algorithm>
#include <climits>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

Places places_of(const Arguments& arguments) {
    Places places{.live = arguments.text("live", default_live_folder()),
                  .max_age = arguments.seconds("max-age", 0)};
    for (const auto& path : arguments.operands()) {
        if (!exists(path))
            throw Failure("there is no " + path + "; name a page, or a folder of them");
        if (!lower(path).ends_with(".toml") || exists(path + "/."))
            places.templates.push_back(path);
        else if (!std::exchange(places.dashboard, path).empty())
            throw UsageError("two dashboards are named; put them in one file");
    }
    if (arguments.has("live") && !exists(places.live + "/."))
        throw Failure("there is no folder " + places.live + "; make it first");
    if (arguments.operands().empty() && !arguments.has("live")) {
        places.templates = {"/etc/lcdctl/pages/"};
        places.dashboard = "/etc/lcdctl/dashboard.toml";
        places.dashboard_is_optional = true;
    }
    places.shows_live_pages = arguments.has("live") || !places.dashboard.empty();
    return places;
}

Plan plan_in(const Places& places) {
    PageFiles files(places);
    files.scan(Clock::now());
    return plan_of(files.files());
}

int check_pages(const Places& places) {
    Plan plan = plan_in(places);
    std::ranges::move(unknown_names(plan, places.live), std::back_inserter(plan.mistakes));
    for (const FileMistake& mistake : plan.mistakes)
        complain(mistake.text());
    return plan.mistakes.empty() ? exit_success : exit_failure;
}

/// Every figure and sensor, and then the other names that the files use.
int list_figures(const Places& places, Session& session) {
    Plan plan = plan_in(places);
    std::vector<std::array<std::string, 3>> rows; // a name, how it is written, and its help
    for (const Figure& figure : figures())
        rows.push_back({figure.needs_argument() ? "" : std::string(figure.name), figure.synopsis(),
                        std::string(figure.help)});
    for (const auto& sensor : sensor_names())
        rows.push_back({sensor, sensor, ""});
    for (const auto& row : rows) {
        if (!row[0].empty())
            plan.uses.push_back({{row[0]}, ""});
    }
    plan.complete();
    for (const auto& entry : plan.values) {
        if (std::ranges::none_of(rows, [&](const auto& row) { return row[0] == entry.first; }))
            rows.push_back({entry.first, entry.first, ""});
    }

    Runner& runner = session.runner();
    Values values(runner, session.device(), places.live);
    values.set(plan.values);
    values.keep_quiet();
    const Moment end = Clock::now() + std::chrono::seconds(3);
    runner.on_update([&](Moment now) {
        const Moment due = values.update(now, [] {});
        if (values.all_read() || now >= end)
            runner.stop();
        return std::min(due, end);
    });
    run_interruptibly(runner);
    runner.on_update({});

    const auto padded = [](const std::string& text, std::ptrdiff_t width) {
        const auto length = std::ranges::count_if(text, [](char c) { return (c & 0xc0) != 0x80; });
        return text + std::string(std::max<std::ptrdiff_t>(width - length, 2), ' ');
    };
    for (const auto& [name, written, help] : rows) {
        const std::string value = name.empty() ? "" : values.get(name).text;
        const std::string trouble = name.empty() ? "" : values.trouble(name);
        const std::string line = padded(printable('{' + written + '}'), 20) +
                                 padded(printable(value), 17) +
                                 (help.empty() ? printable(trouble) : help);
        output(trim_end(line) + Text('\n'));
    }
    return exit_success;
}

int pages(const Arguments& arguments, Session& session) {
    arguments.expect_one_of({"list", "check"});
    DashboardOptions options{.places = places_of(arguments),
                             .turn = arguments.seconds("turn", session.unseen() ? 0 : 4, 0.01),
                             .unmapped = explain_unmapped};
    if (arguments.has("check"))
        return check_pages(options.places);
    if (arguments.has("list"))
        return list_figures(options.places, session);
    options.has_built_in_page = !options.places.dashboard.empty();
    if (arguments.has("count") || session.unseen())
        options.turns = arguments.integer("count", 1, INT_MAX, 0);

    bool had_mistakes = false;
    const auto show = [&] {
        // Whoever types this wants to see the pages now, and not what was written before.
        if (isatty(STDIN_FILENO) != 0)
            session.area().let_pages_return(true);
        options.rows = session.layer_options(0);
        if (arguments.has("keypad"))
            options.keypad = &session.keypad(arguments.text("keypad"));
        Runner& runner = session.runner();
        const Dashboard dashboard(session.display(), runner, options);
        runner.on_drawn([&](const Grid&) {
            if (session.simulated())
                session.draw(session.display().snapshot());
        });
        run_interruptibly(runner);
        had_mistakes = dashboard.had_mistakes();
        session.finish();
    };
    if (options.turns)
        show();
    else
        session.run_when_present(show);
    session.close();
    return had_mistakes && !interrupted() ? exit_failure : exit_success;
}

std::string figure_list() {
    std::vector<std::string> names;
    for (const Figure& figure : figures())
        names.push_back('{' + figure.synopsis() + '}');
    return join(names, ", ");
}

} // namespace

Command pages_command() {
    return {
        .name = "pages",
        .operands = "[FILE-OR-DIR...]",
        .summary = "Show status pages or a dashboard",
        .description =
            "Shows pages in turn until it is interrupted. They give way to any text that is "
            "written. A .toml file is a dashboard, and any other a page's template. With nothing "
            "named it takes /etc/lcdctl/dashboard.toml and /etc/lcdctl/pages, or else a built-in "
            "page, and the live folder. Templates have " +
            figure_list() + '.',
        .options =
            {
                {"list", "", "Print each figure and value as it is now"},
                {"check", "", "Only report the files' mistakes"},
                {"turn", "SECONDS", "The time for a page; the default is 4"},
                live_option(),
                {"max-age", "SECONDS", "Leave out live pages that are older than this"},
                {"count", "N", "End after this many turns", 'n'},
                {"keypad", "KEYPAD", "More keys, as for 'lcdctl keys'", 'k'},
                rows_option(),
            },
        .examples = {"lcdctl pages --count 2"},
        .run = pages,
    };
}

} // namespace lcdctl::cli
