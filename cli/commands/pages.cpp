// SPDX-License-Identifier: MIT
// pages and alert: the commands that draw in a layer for as long as they live.
#include "commands/session.hpp"
#include "commands/text.hpp"
#include "os/strings.hpp"
#include "pages/pager.hpp"

#include <array>
#include <climits>
#include <fcntl.h>
#include <lcdctl/widgets.hpp>
#include <sys/wait.h>
#include <unistd.h>
#include <utility>

namespace lcdctl::cli {
namespace {

using namespace std::chrono_literals;

constexpr int pages_priority = 0;
constexpr int alert_priority = 7;
constexpr auto between_tries = 2s;

Page built_in_page(const Display& display) {
    const char* rows = display.columns() >= 36
                           ? "{host|-20}{ip|16}\nLoad {load} {temp} Disk {disk} Mem {memory}"
                       : display.columns() >= 16
                           ? "{host}\n{ip}\nLoad {load|-5}{temp|6}\nDisk{disk|4} Mem{memory|4}"
                           : "{host}\n{ip}\nLd {load}\nT {temp}\nDsk{disk|4}\nMem{memory|4}";
    Page page;
    for (const auto& row : split(rows, "\n"))
        page.rows.push_back(parse_template(row));
    return page;
}

/// Waits for a moment, a change of the files, or the panel's going.
void wait_on(Moment moment, const Display& display, int files) {
    std::array<pollfd, 2> watched{{{display.descriptor(), 0, 0}, {files, POLLIN, 0}}};
    wait_for_any(watched, time_until(moment));
    if (watched[0].revents != 0)
        static_cast<void>(display.cursor());
}

class StatusPages {
public:
    StatusPages(const Arguments& arguments, Session& session)
        : session_(session), named_(!arguments.operands().empty() || arguments.has("live")),
          shelf_(named_ ? arguments.operands() : std::vector<std::string>{"/etc/lcdctl/pages/"},
                 arguments.text("live", named_ ? "" : "/run/lcdctl/pages"),
                 arguments.seconds("max-age", 0)),
          pager_(arguments.seconds("turn", session.unseen() ? 0 : 4, 0.01), Align::left),
          turns_left_(arguments.integer("count", 1, INT_MAX, 0)) {}

    /// Until the turns are over. Throws Error if the panel goes.
    void run() {
        const Display& display = session_.display();
        for (bool first = true; !interrupted(); first = false) {
            const Moment rescan = shelf_.refresh();
            Pages pages = shelf_.pages();
            if (!named_ && !shelf_.has_templates())
                pages[{}] = built_in_page(display);
            if (first && turns_left_ == 0 && session_.unseen())
                turns_left_ =
                    std::max(Pager::count_turns(pages, session_.layer(pages_priority).rows()), 1);

            if (Pager::count_turns(pages, 1) == 0) {
                session_.drop_layer();
                if (turns_left_ > 0)
                    return;
                wait_on(rescan, display, shelf_.descriptor());
            } else if (!show(pages, rescan)) {
                return;
            }
        }
    }

    [[nodiscard]] bool is_counted() const { return turns_left_ > 0; }
    [[nodiscard]] bool had_mistakes() const { return shelf_.had_mistakes(); }

private:
    /// Draws, and waits for what comes next. Gives false if that was the end of the last turn.
    bool show(const Pages& pages, Moment rescan) {
        Display& layer = session_.layer(pages_priority);
        const Moment redraw = pager_.draw(layer, pages);
        if (session_.simulated())
            session_.draw(layer.snapshot());
        wait_on(std::min({rescan, redraw, pager_.turn_ends(is_counted())}), layer,
                shelf_.descriptor());
        if (!pager_.turn_is_over())
            return true;
        pager_.end_turn();
        return !is_counted() || --turns_left_ > 0;
    }

    Session& session_;
    bool named_;
    Shelf shelf_;
    Pager pager_;
    int turns_left_; ///< 0 if there is no end
};

bool may_come_back(const Error& error) {
    // A new node is root's until udev has seen it.
    const int number = error.code().value();
    return number == ENOENT || number == ENODEV || number == ENXIO || number == EACCES;
}

int pages(const Arguments& arguments, Session& session) {
    for (const auto& path : arguments.operands()) {
        if (!exists(path))
            throw Failure("there is no " + path + "; name a page, or a folder of them");
    }
    if (arguments.has("live") && !exists(arguments.text("live") + "/."))
        throw Failure("there is no folder " + arguments.text("live") + "; make it first");

    StatusPages status(arguments, session);
    for (std::string last_complaint;; pause_for(between_tries)) {
        try {
            if (!interrupted())
                status.run();
            return status.had_mistakes() && !interrupted() ? exit_failure : exit_success;
        } catch (const Error& error) {
            if (!may_come_back(error) || status.is_counted())
                throw;
            session.close();
            if (std::exchange(last_complaint, error.what()) != error.what())
                complain(last_complaint + ". Waiting for it");
        }
    }
}

/// Goes on in a child. The parent ends with its status, or with 0 once the descriptor is written
/// to.
int go_into_background() {
    std::array<int, 2> ends{};
    const pid_t child = pipe2(ends.data(), O_CLOEXEC) == 0 ? fork() : -1;
    if (child < 0)
        throw Failure("cannot start a process: " + reason(errno) + "; add --wait");
    close(ends[child == 0 ? 0 : 1]);
    if (child == 0)
        return ends[1];
    char shown = 0;
    int status = 0;
    if (read(ends[0], &shown, 1) == 1)
        _exit(exit_success);
    _exit(waitpid(child, &status, 0) == child && WIFEXITED(status) ? WEXITSTATUS(status)
                                                                   : exit_failure);
}

/// So that neither a pipe, a lock nor a mounted folder waits for this process.
void let_go(int parent, const Display& display, const Display& layer) {
    setsid();
    const Descriptor nothing("/dev/null", O_RDWR);
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
        dup2(nothing.get(), stream);
    for (const auto& name : list_directory("/proc/self/fd")) {
        const int number = static_cast<int>(to_number(name).value_or(0));
        if (number > STDERR_FILENO && number != parent && number != nothing.get() &&
            number != display.descriptor() && number != layer.descriptor())
            close(number);
    }
    if (chdir("/") != 0 || write(parent, "", 1) != 1)
        throw Failure("cannot go on in the background: " + reason(errno) + "; add --wait");
    close(parent);
}

int alert(const Arguments& arguments, Session& session) {
    arguments.expect_operands(1, SIZE_MAX);
    const bool waits = arguments.has("wait");
    const auto time = arguments.seconds("for", 10);
    std::vector<std::string> lines;
    for (const auto& operand : arguments.operands())
        std::ranges::move(argument_lines(operand, arguments), std::back_inserter(lines));

    const int parent = waits || session.simulated() ? -1 : go_into_background();
    Display& layer = session.layer(alert_priority, true);
    Pages text;
    for (const auto& row : lcdctl::wrap(layer, join(lines, "\n"), layer.columns()))
        text[{}].rows.push_back({{.text = row}});
    // Text that takes several turns is all seen, even in a short time.
    const Moment end = waits && !arguments.has("for") ? never : Clock::now() + time;
    Pager pager(std::clamp<std::chrono::milliseconds>(time / Pager::count_turns(text, layer.rows()),
                                                      1ms, 3s),
                arguments.align(Align::centre));
    pager.draw(layer, text);
    if (session.simulated() && (!waits || (session.unseen() && end == never)))
        return exit_success;
    session.finish();
    if (parent >= 0)
        let_go(parent, session.display(), layer);

    while (!interrupted() && Clock::now() < end) {
        if (pager.turn_is_over())
            pager.end_turn();
        pager.draw(layer, text);
        session.refresh();
        wait_on(std::min(end, pager.turn_ends(false)), layer, -1);
    }
    session.close();
    return exit_success;
}

} // namespace

Command alert_command() {
    return {
        .name = "alert",
        .operands = "TEXT...",
        .summary = "Show text above everything, for a while",
        .description = "Shows the text above what other programs write, with the display and the "
                       "backlight on, and then takes it away. It returns at once, and a child "
                       "process holds the text. Text that is too long takes turns.",
        .options =
            {
                {"for", "SECONDS", "How long it shows; the default is 10, or with --wait for ever"},
                {"wait", "", "Hold it in this process, as a systemd unit must"},
                rows_option(),
                align_option(),
                encoding_option(),
            },
        .examples = {"lcdctl alert --for 10 'RAID degraded'"},
        .run = alert,
    };
}

Command pages_command() {
    return {
        .name = "pages",
        .operands = "[FILE-OR-DIR...]",
        .summary = "Show status pages in turn",
        .description =
            "Shows pages in the order of their names until it is interrupted. A file is a page, "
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
