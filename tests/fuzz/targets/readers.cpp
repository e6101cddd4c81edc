// SPDX-License-Identifier: MIT
// The command's readers of text, glyphs, templates, conditions, saved panels and config.txt.
#include <algorithm>
#include <lcdctl/error.hpp>
#include <lcdctl/fit.hpp>
#include <lcdctl/glyph_file.hpp>

#include "dashboard/condition.hpp"
#include "input/lines.hpp"
#include "os/strings.hpp"
#include "program/failure.hpp"
#include "require.h"
#include "setup/boot_config.hpp"
#include "setup/settings.hpp"
#include "text/number.hpp"

using namespace lcdctl;
using namespace lcdctl::cli;

namespace {

void requireSafe(std::string_view message) {
    REQUIRE(is_utf8(message));
    REQUIRE(std::none_of(message.begin(), message.end(),
                         [](unsigned char byte) { return byte < ' ' || byte == 0x7f; }));
}

std::vector<std::string> readLines(std::string_view bytes, std::size_t block) {
    std::vector<std::string> lines;
    LineReader reader([&](const Line& line) {
        REQUIRE(line.text.size() <= LineReader::longest_line);
        REQUIRE(line.text.find_first_of("\r\n") == std::string_view::npos);
        REQUIRE(plain_text(line.text).find('\033') == std::string::npos);
        lines.emplace_back(line.text);
    });
    for (std::size_t at = 0; at < bytes.size(); at += block)
        reader.feed(bytes.substr(at, block));
    reader.finish();
    return lines;
}

void readText(std::string_view bytes) {
    REQUIRE(readLines(bytes, bytes.size()) == readLines(bytes, 1 + bytes.size() % 7));
    REQUIRE(is_utf8(with_question_marks(bytes)));
    requireSafe(lcdctl::printable(bytes));
}

/// The first line is also every name's value.
void readTemplate(std::string_view bytes) {
    const std::string value(bytes.substr(0, bytes.find('\n')));
    std::optional<Template> page;
    try {
        page.emplace(bytes);
    } catch (const Error& failure) {
        return requireSafe(failure.what());
    }
    Grid grid(4, 1 + static_cast<int>(bytes.size() % 40));
    if (bytes.size() % 3 == 0)
        grid.set_time(std::chrono::milliseconds(bytes.size() * 100));
    for (const auto& use : page->uses())
        page->set(use.name, value);
    page->draw(grid);
    for (int row = 0; row < grid.rows(); ++row)
        REQUIRE(is_utf8(grid.row(row)) && grid.row(row).find('\033') == std::string::npos);
}

void readCondition(std::string_view bytes) {
    try {
        Condition condition = parse_condition(bytes);
        REQUIRE(!condition.name.empty());
        condition.test = Condition::Test::equal;
        REQUIRE(condition.holds_for({condition.operand}));
        const bool equal = condition.holds_for({condition.name});
        condition.test = Condition::Test::unequal;
        REQUIRE(condition.holds_for({condition.name}) != equal);
    } catch (const Failure& failure) {
        requireSafe(failure.what());
    }
}

void fitNumber(std::string bytes) {
    const int width = static_cast<int>(bytes.size() % 9);
    if (const auto length = fit_number(Rom::a00, bytes, width))
        REQUIRE(*length <= bytes.size() && measure(Rom::a00, bytes.substr(0, *length)) <= width);
}

void readGlyph(std::string_view bytes, const GlyphOptions& options) {
    try {
        const auto rows = parse_glyph(bytes, options);
        REQUIRE(rows.size() == 8 || rows.size() == 10 || rows.size() == 11);
        REQUIRE(*std::max_element(rows.begin(), rows.end()) <= 0x1f);
    } catch (const Error& failure) {
        requireSafe(failure.what());
    }
}

void readSettings(std::string_view bytes) {
    const SavedPanels saved = parse_settings(bytes);
    for (const Mistake& mistake : saved.mistakes)
        requireSafe(mistake.message);

    try {
        const std::string rewritten = with_panel(bytes, {"added", {{"wiring", "gpio"}}});
        const SavedPanels grown = parse_settings(rewritten);
        REQUIRE(grown.find("added") != nullptr);
        for (const Description& panel : saved.panels)
            REQUIRE(panel.broken || grown.find(panel.name) != nullptr);
    } catch (const Failure& failure) {
        requireSafe(failure.what());
    }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view bytes(reinterpret_cast<const char*>(data), size);
    readText(bytes);
    readGlyph(bytes, {});
    readGlyph(bytes, {.name = "bell", .decimal = true});
    readTemplate(bytes);
    readCondition(bytes);
    fitNumber(std::string(bytes));
    readSettings(bytes);
    for (const OverlayLine& overlay : parse_boot_config(bytes))
        REQUIRE(overlay.line >= 1 && overlay.line <= size);
    return 0;
}
