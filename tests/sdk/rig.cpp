// SPDX-License-Identifier: MIT
#include "rig.hpp"

#include <cstdlib>

namespace sdktest {
namespace {

std::string describe_cursor(int row, int column, bool underline, bool blink) {
    return std::to_string(row) + "," + std::to_string(column) + (underline ? "_" : "") +
           (blink ? "#" : "");
}

} // namespace

Rig::Rig(int columns, int rows, const std::string& option) {
    if (!inGuest()) {
        static int count = 0;
        device_ = "sim:" + std::to_string(columns) + "x" + std::to_string(rows) +
                  (option.empty() ? "" : "," + option) + ",name=" + std::to_string(count++);
        sim_.emplace(device_, lcdctl::Access::read_only);
        return;
    }
    panel_ = std::make_unique<lcdtest::Panel>(lcdtest::Setup{
        .wiring = option == "rgb"        ? "mcp23017"
                  : option == "contrast" ? "st7032"
                                         : "gpio",
        .columns = columns,
        .rows = rows,
        .layout = option == "5x10" ? "linear" : "",
        .rom = option == "a02" ? "a02" : "a00",
    });
    // A repair would hide the cursor for a moment from a test that does not wait.
    panel_->attach(lcdtest::withoutRepair({{"font", option == "5x10" ? option : ""}}));
    device_ = panel_->node();
}

Rig::~Rig() {
    if (panel_) {
        EXPECT_EQ(panel_->glass().breaches(), "");
    }
}

lcdtest::Glass Rig::glass() const {
    return waits_ ? panel_->settled() : panel_->glass();
}

std::string Rig::text(const std::string& prefer) const {
    if (panel_) {
        return glass().text(prefer);
    }
    const lcdctl::Snapshot now = sim_->snapshot();
    std::string text;
    for (int row = 0; row < now.info().rows; ++row) {
        const std::string line = now.display_on(row) ? now.shown(row) : "";
        text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
    }
    return text.substr(0, text.find_last_not_of('\n') + 1);
}

std::string Rig::cursor() const {
    if (panel_) {
        const auto seen = glass().cursor();
        return seen ? describe_cursor(seen->row, seen->column, seen->underline, seen->blink)
                    : "none";
    }
    using enum lcdctl::CursorStyle;
    const lcdctl::Snapshot now = sim_->snapshot();
    const auto cell = now.cursor();
    const auto style = now.cursor_style();
    if (!cell || style == hidden || !now.display_on(cell->row)) {
        return "none";
    }
    return describe_cursor(cell->row, cell->column, style != blinking, style != underline);
}

lcdtest::Bytes Rig::dots(int row, int column) const {
    if (panel_) {
        return glass().dots(row, column);
    }
    const auto glyph = sim_->snapshot().dots({row, column});
    return glyph ? lcdtest::Bytes(glyph->begin(), glyph->begin() + sim_->info().glyph_rows)
                 : lcdtest::Bytes();
}

unsigned Rig::lights() const {
    if (panel_) {
        return glass().lights();
    }
    const lcdctl::Snapshot now = sim_->snapshot();
    return !now.backlight() ? 0 : now.info().has_colour ? static_cast<unsigned>(now.colour()) : 1;
}

int Rig::contrast() const {
    return panel_ ? glass().contrast() : sim_->snapshot().contrast();
}

Buttons::Buttons(const std::string& name) : device_(inGuest() ? name : "sim:") {
    if (inGuest()) {
        real_.emplace(name);
    } else {
        sim_.emplace(device_);
    }
}

void Buttons::send(int code, lcdctl::KeyAction action) {
    if (sim_) {
        sim_->simulate(code, action);
    } else {
        real_->send(code, static_cast<int>(action));
    }
}

void Buttons::tap(int code) {
    send(code, lcdctl::KeyAction::press);
    send(code, lcdctl::KeyAction::release);
}

Variable::Variable(const char* name, const std::string& value) : name_(name) {
    setenv(name, value.c_str(), 1);
}

Variable::~Variable() {
    unsetenv(name_);
}

testing::AssertionResult refused(int number, const std::string& words,
                                 const std::function<void()>& call) {
    try {
        call();
    } catch (const std::system_error& error) {
        const std::string line = error.what();
        const bool good = error.code() == std::error_code(number, std::generic_category()) &&
                          line.find(words) != line.npos && line.find("; ") != line.npos &&
                          line.find_first_of("\n\033") == line.npos;
        return testing::AssertionResult(good) << "errno " << error.code().value() << ": " << line;
    }
    return testing::AssertionFailure() << "nothing was thrown";
}

testing::AssertionResult shows(const Rig& rig, const std::string& text) {
    const std::string seen = rig.text(text);
    return testing::AssertionResult(seen == text) << "the glass shows\n"
                                                  << seen << "\nand not\n"
                                                  << text;
}

} // namespace sdktest
