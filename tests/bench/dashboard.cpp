// SPDX-License-Identifier: MIT
// Runs a dashboard through a made-up week, and prints its resident KiB after a day and at the end.
// The clock moves a minute at a step, and each step reads every value and turns a page.
#include "dashboard/dashboard.hpp"
#include "os/files.hpp"
#include "os/strings.hpp"
#include "pages/posts.hpp"

#include <cstdio>
#include <unistd.h>

int main(int argc, char** argv) try {
    using namespace lcdctl;
    using namespace std::chrono_literals;
    if (argc != 3)
        throw std::runtime_error("give a dashboard and a live folder");
    Display lcd("sim:20x4");
    Runner runner;
    const cli::Dashboard dashboard(lcd, runner, {{.dashboard = argv[1], .live = argv[2]}});
    Moment now = Clock::now();
    for (int hour = 1; hour <= 7 * 24; ++hour) {
        cli::leave_post(argv[2], "posted.value", std::to_string(hour), 30min);
        cli::leave_post(argv[2], "job.page", "Hour " + std::to_string(hour), forever);
        for (const Moment end = now + 1h; now < end; now += 1min) {
            // Threads take real time, and the made-up clock must not leave them behind. The second
            // pass takes their readings, and may start more.
            for (int pass = 0; pass < 2; ++pass) {
                runner.update(now);
                while (list_directory("/proc/self/task").size() > 1)
                    wait_for(-1, 0, Clock::now() + 200us);
            }
        }
        if (hour == 24 || hour == 7 * 24)
            std::printf("%llu\n", to_number(split(read_value("/proc/self/statm"), " ")[1]).value() *
                                      getpagesize() / 1024);
    }
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
