// SPDX-License-Identifier: MIT
#include "input/waiting.hpp"

#include "os/signals.hpp"

namespace lcdctl::cli {
namespace {

const StopSignals& stop_signals() {
    static const StopSignals for_the_rest_of_the_run;
    return for_the_rest_of_the_run;
}

} // namespace

bool interrupted() {
    return stop_signals().caught();
}

bool pause_for(std::chrono::milliseconds time) {
    wait_for(stop_signals().descriptor(), POLLIN, after(time));
    return !interrupted();
}

Runner::Ending run_interruptibly(Runner& runner) {
    runner.on_readable(stop_signals().descriptor(), [&] { runner.stop(); });
    const auto ending = runner.run(false);
    return interrupted() ? Runner::Ending::signal : ending;
}

} // namespace lcdctl::cli
