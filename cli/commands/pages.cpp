// SPDX-License-Identifier: MIT
#include "commands/session.hpp"
#include "commands/text.hpp"
#include "input/waiting.hpp"
#include "pages/figures.hpp"
#include "pages/page_files.hpp"

#include <climits>
#include <lcdctl/pages.hpp>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

constexpr int pages_priority = 0;

Template built_in_page(const Display& display) {
    return Template(display.columns() >= 36
                        ? "{host|-20}{ip|16}\nLoad {load} {temp} Disk {disk} Mem {memory}"
                    : display.columns() >= 16
                        ? "{host}\n{ip}\nLoad {load|-5}{temp|6}\nDisk{disk|4} Mem{memory|4}"
                        : "{host}\n{ip}\nLd {load}\nT {temp}\nDsk{disk|4}\nMem{memory|4}");
}

class StatusPages {
public:
    StatusPages(const Arguments& arguments, Session& session)
        : session_(session), named_(!arguments.operands().empty() || arguments.has("live")),
          files_(named_ ? arguments.operands() : std::vector<std::string>{"/etc/lcdctl/pages/"},
                 arguments.text("live", named_ ? "" : "/run/lcdctl/pages"),
                 arguments.seconds("max-age", 0)),
          turn_(arguments.seconds("turn", session.unseen() ? 0 : 4, 0.01)),
          count_(arguments.integer("count", 1, INT_MAX, 0)) {}

    /// Until the turns are over. Throws Error if the panel goes.
    void run() {
        // Whoever types this wants to see the pages now, and not what was written before.
        if (isatty(STDIN_FILENO) != 0)
            session_.area().let_pages_return(true);
        Runner& runner = session_.runner();
        showing_ = false;
        files_.refresh();
        take_pages();
        if (is_counted()) {
            const int rows = session_.layer_options(0).rows;
            pages_.set_limit(
                count_ > 0 ? count_ : pages_.turns(rows > 0 ? rows : session_.display().rows()));
        }
        runner.on_readable(files_.descriptor(), [this] { files_.take_events(); });
        runner.on_update([this](Moment) {
            if (files_.refresh())
                take_pages();
            return files_.next_refresh();
        });
        runner.on_drawn([&](const Grid&) {
            if (session_.simulated())
                session_.draw(session_.display().snapshot());
            if (pages_.finished())
                runner.stop();
        });
        run_interruptibly(runner);
    }

    [[nodiscard]] bool is_counted() const { return count_ > 0 || session_.unseen(); }
    [[nodiscard]] bool had_mistakes() const { return files_.had_mistakes(); }

private:
    Page page_of(const std::string& name, const Template& text) {
        return {name, text.rows(),
                [this, text](Grid& grid, int first_row) {
                    text.draw(
                        grid,
                        [&](const std::string& figure) { return figures_.read(figure, grid); },
                        first_row);
                },
                turn_};
    }

    /// The layer is there only while there is a page, so that no pages is not a blank screen.
    void take_pages() {
        std::vector<Page> all;
        if (!named_ && !files_.has_templates())
            all.push_back(page_of("", built_in_page(session_.display())));
        for (const auto& [key, file] : files_.pages()) {
            if (file.text)
                all.push_back(page_of(key.second, *file.text));
        }
        Runner& runner = session_.runner();
        const bool any = !all.empty();
        pages_.set(std::move(all));
        if (!any) {
            session_.drop_layer();
            if (is_counted())
                runner.stop();
        } else if (!showing_) {
            Display& layer = session_.hold_layer(
                session_.display().layer_giving_way(session_.layer_options(pages_priority)));
            pages_.go_to(pages_.current());
            runner.show(layer, [this](Grid& grid) { pages_.draw(grid); });
            runner.on_key(layer, [this](const KeyEvent& event) { pages_.press(event); });
        }
        showing_ = any;
        runner.redraw();
    }

    Session& session_;
    bool named_;
    PageFiles files_;
    Figures figures_;
    Pages pages_;
    std::chrono::milliseconds turn_;
    int count_; ///< 0 if there is no end
    bool showing_ = false;
};

int pages(const Arguments& arguments, Session& session) {
    for (const auto& path : arguments.operands()) {
        if (!exists(path))
            throw Failure("there is no " + path + "; name a page, or a folder of them");
    }
    if (arguments.has("live") && !exists(arguments.text("live") + "/."))
        throw Failure("there is no folder " + arguments.text("live") + "; make it first");

    StatusPages status(arguments, session);
    if (status.is_counted())
        status.run();
    else
        session.run_when_present([&] { status.run(); });
    return status.had_mistakes() && !interrupted() ? exit_failure : exit_success;
}

} // namespace

Command pages_command() {
    return {
        .name = "pages",
        .operands = "[FILE-OR-DIR...]",
        .summary = "Show status pages in turn",
        .description =
            "Shows pages in the order of their names until it is interrupted. They give way to any text that is written, and Up and Down turn them. A file is a page, "
            "and a line a row. Named files are templates, with {host}, {ip}, {time}, {uptime}, "
            "{load}, {cpu}, {memory}, {temp} and {disk:/}. With nothing named it takes "
            "/etc/lcdctl/pages, or a built-in page if that is empty, and the live folder "
            "/run/lcdctl/pages.",
        .options =
            {
                {"turn", "SECONDS", "The time for a page; the default is 4"},
                {"live", "DIR", "Also show the plain text files that scripts leave in this folder"},
                {"max-age", "SECONDS", "Leave out live files that are older than this"},
                {"count", "N", "End after this many turns", 'n'},
                rows_option(),
            },
        .examples = {"lcdctl pages --count 2"},
        .run = pages,
    };
}

} // namespace lcdctl::cli
