// SPDX-License-Identifier: MIT
#include "commands/session.hpp"
#include "commands/table.hpp"
#include "program/output.hpp"

#include <fcntl.h>
#include <lcdctl/panels.hpp>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

/// A file that took the number of a closed stream would get what is meant for that. These fail
/// as a closed one does.
void plug_closed_streams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (fcntl(stream, F_GETFD) < 0)
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    }
}

int run(std::vector<std::string> words) {
    const Arguments arguments(commands(), std::move(words));
    const auto* command = arguments.command();
    if (arguments.has("help")) {
        output(command != nullptr ? help_text(*command) : help_text(commands()));
        return exit_success;
    }
    if (arguments.has("version")) {
        output(std::string("lcdctl ") + version() + '\n');
        return exit_success;
    }
    if (command == nullptr)
        throw arguments.mistake("no command given");
    Session session(arguments);
    const int status = command->run(arguments, session);
    session.finish();
    return status;
}

} // namespace
} // namespace lcdctl::cli

int main(int argc, char** argv) {
    using namespace lcdctl::cli;
    plug_closed_streams();
    try {
        return run({argv + (argc > 0 ? 1 : 0), argv + argc});
    } catch (const UsageError& error) {
        complain(error.what());
        return exit_usage;
    } catch (const std::exception& error) {
        complain(error.what());
        return exit_failure;
    }
}
