// SPDX-License-Identifier: MIT
#include "commands/session.hpp"
#include "os/strings.hpp"
#include "program/output.hpp"

namespace lcdctl::cli {
namespace {

using Kind = Operation::Kind;

constexpr std::size_t longest_batch = 256;

std::vector<Operation> operations_of(const Arguments& arguments) {
    const auto target = arguments.text("controller");
    const auto controller = target == "first"    ? Controller::first
                            : target == "second" ? Controller::second
                            : target == "both"   ? Controller::both
                                                 : Controller::current;
    std::vector<Operation> operations;
    auto kind = Kind::write_instruction;
    for (const auto& word : split(lower(join(arguments.operands(), " ")), " \t\r\n,")) {
        const auto byte = to_number(word.substr(word.starts_with("0x") ? 2 : 0), 16);
        if (word == "instruction" || word == "data")
            kind = word == "data" ? Kind::write_data : Kind::write_instruction;
        else if (word == "read" || word == "status")
            operations.push_back(
                {word == "read" ? Kind::read_data : Kind::read_status, 0, controller});
        else if (byte && *byte <= UINT8_MAX)
            operations.push_back({kind, static_cast<std::uint8_t>(*byte), controller});
        else
            throw UsageError(quote(word) + " is not a byte; give 00 to ff in hex, or one of " +
                             join(arguments.command()->words, ", "));
    }
    if (operations.empty())
        throw arguments.mistake("raw needs a byte to send");
    if (operations.size() > longest_batch)
        throw UsageError("more than 256 bytes cannot be sent at once; use several commands");
    return operations;
}

int raw(const Arguments& arguments, Session& session) {
    auto operations = operations_of(arguments);
    for (const auto& done : session.display().execute(std::move(operations))) {
        if (done.kind == Kind::read_data || done.kind == Kind::read_status)
            output("0x" + hex_byte(done.value) + '\n');
    }
    return exit_success;
}

} // namespace

Command raw_command() {
    return {
        .name = "raw",
        .operands = "BYTE|instruction|data|read|status...",
        .summary = "Send instruction and data bytes",
        .description = "Sends up to 256 bytes, in hex, all at once or not at all. They are "
                       "instructions until the word data, and again after the word instruction. "
                       "The words read and status print a data byte and the status byte.",
        .options = {{"controller", "first|second|both",
                     "Of a 40x4; the default is the one that holds the cursor"}},
        .words = {"instruction", "data", "read", "status"},
        .examples = {"lcdctl raw 01 c0 data 48 69", "lcdctl raw 0x80 read status"},
        .run = raw,
    };
}

} // namespace lcdctl::cli
