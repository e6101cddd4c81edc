// SPDX-License-Identifier: MIT
#include "commands/session.hpp"
#include "input/follow.hpp"
#include "os/strings.hpp"
#include "program/output.hpp"

#include <algorithm>
#include <lcdctl/glyph_file.hpp>

namespace lcdctl::cli {
namespace {

std::vector<std::uint8_t> parse(std::string_view bytes, const Arguments& arguments) try {
    std::string text;
    for_each_line(bytes, [&](const Line& line) {
        if (line.cut)
            throw Failure("line " + std::to_string(line.number) +
                          ": the line is too long; write a row to a line");
        text.append(line.text) += '\n';
    });
    if (text.find('\0') != std::string::npos)
        throw Failure("it is not text, or is UTF-16 with no byte order mark; save it as UTF-8");
    bool doubtful = false;
    auto rows = parse_glyph(text, {arguments.text("name"), arguments.has("decimal")}, &doubtful);
    if (doubtful)
        complain("the rows are taken as hex; add --decimal if they are not");
    return rows;
} catch (const Error& error) {
    const int number = error.code().value();
    throw Failure(error.what() + std::string(number == ENOTUNIQ ? ", with --name"
                                             : number == EDOM   ? ", with --decimal"
                                                                : ""));
}

std::vector<std::uint8_t> read_rows(const Arguments& arguments) {
    const auto& operands = arguments.operands();
    if (operands.size() > 1) {
        try {
            return parse(join({operands.begin() + 1, operands.end()}, " "), arguments);
        } catch (const Failure& failure) {
            const std::string message = failure.what();
            const std::string only_line = "line 1: ";
            throw UsageError(message.substr(message.starts_with(only_line) ? only_line.size() : 0));
        }
    }

    constexpr std::size_t largest_file = 1 << 16;
    const auto path = arguments.text("file", "-");
    const auto bytes = path == "-" ? read_rest(0, largest_file) : read_file(path, largest_file);
    if (!bytes)
        throw Failure("cannot read " + source_name(path) + ": " + reason(errno) +
                      "; name a file that holds one glyph");
    try {
        return parse(*bytes, arguments);
    } catch (const Failure& failure) {
        throw Failure(source_name(path) + ": " + failure.what());
    }
}

void print_glyph(const Snapshot& snapshot, int slot) {
    const auto dots = snapshot.user_glyph(slot);
    if (!dots)
        throw Failure("slot " + std::to_string(slot) + " holds no glyph of yours; define it first");
    std::string picture;
    for (int row = 0; row < snapshot.info().glyph_rows; ++row) {
        for (int bit = cell_width - 1; bit >= 0; --bit)
            picture += (dots->at(row) >> bit & 1) != 0 ? '#' : '.';
        picture += '\n';
    }
    output(picture);
}

int define(const Arguments& arguments, Session& session) {
    arguments.expect_one_of({"release", "get", "file"});
    arguments.expect_one_of({"release", "get", "at"});
    const bool takes_rows = !arguments.has("release") && !arguments.has("get");
    arguments.expect_operands(1, takes_rows && !arguments.has("file") ? SIZE_MAX : 1);

    auto& display = session.display(arguments.has("get") ? Access::read_only : Access::read_write);
    const auto& panel = display.info();
    const int slot = to_integer(arguments.operands()[0], "the slot", 0, panel.glyph_slots - 1);
    if (!takes_rows) {
        if (arguments.has("get"))
            print_glyph(display.snapshot(), slot);
        else
            display.release_glyph(slot);
        return exit_success;
    }

    const auto cell = to_position(arguments.text("at", "0,0"), panel);
    const auto rows = read_rows(arguments);
    if (std::ssize(rows) > panel.glyph_rows)
        throw Failure("the glyph has " + std::to_string(rows.size()) + " rows, and this panel's " +
                      "font has " + std::to_string(panel.glyph_rows) + "; leave some out");
    Glyph dots{};
    std::copy(rows.begin(), rows.end(), dots.begin());
    display.define_glyph(slot, dots);
    if (arguments.has("at"))
        display.draw(Frame().field(cell, 1, glyph(slot)));
    return exit_success;
}

} // namespace

Command glyph_command() {
    return {
        .name = "glyph",
        .operands = "SLOT [ROW...]",
        .summary = "Define a character of your own",
        .description =
            "Defines the glyph in a slot, 0 to 7, from its eight rows: a picture of # and ., or "
            "hex. With no rows it reads a file or standard input, which may also be an array in a sketch, Python, JSON or YAML. In text, the byte with the "
            "slot's number shows it, and so does \\0 to \\7 after 'print --escapes'.",
        .options =
            {
                {"file", "FILE", "Read the rows from this file; - is standard input", 'f'},
                {"name", "NAME",
                 "Of several glyphs in the file, take the one with this name, or this place from 0"},
                {"decimal", "", "Take bare numbers as decimal, and not as hex"},
                {"at", "ROW,COLUMN", "Also show the glyph in this cell"},
                {"get", "", "Print the slot's glyph as a picture"},
                {"release", "", "Give the slot back, for the characters that the ROM lacks"},
            },
        .examples = {"lcdctl glyph 0 '..... .#.#. ##### ##### .###. ..#.. ..... .....' --at 0,0",
                     R"(lcdctl glyph 1 040e0e0e1f000400 && lcdctl print -e '\1 Alarm')"},
        .run = define,
    };
}

} // namespace lcdctl::cli
