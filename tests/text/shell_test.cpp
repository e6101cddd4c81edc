// SPDX-License-Identifier: MIT
// Real shells and programs on the real module, in a guest.
#include <algorithm>
#include <cstdlib>
#include <sstream>

#include <gtest/gtest.h>

#include "support/panel.h"

namespace lcdtest {
namespace {

struct Script {
    std::string name{};
    std::string lines{};
    std::string glass{};
    int columns = 16;
    int rows = 2;
};

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
        text.replace(at, from.size(), to);
    return text;
}

/// Adds a row of the expected glass, in which ◆ is the user's glyph 0.
void addRow(Script& script, std::string row) {
    row.erase(row.find_last_not_of(" |") + 1);
    script.glass += replaced(row, "◆", std::string(1, '\0')) + "\n";
}

std::vector<Script> cases() {
    std::vector<Script> scripts;
    std::istringstream file(readFile(LCDCTL_SOURCE_DIR "/tests/text/cases.txt"));
    for (std::string line; std::getline(file, line);) {
        if (line.starts_with("= "))
            scripts.push_back({.name = line,
                               .columns = std::stoi(line.substr(2)),
                               .rows = std::stoi(line.substr(line.find('x') + 1))});
        else if (line.starts_with("$ "))
            scripts.back().lines += line.substr(2) + "\n";
        else if (line.starts_with('|'))
            addRow(scripts.back(), line.substr(1));
    }
    return scripts;
}

/// The fenced blocks of docs/text.md in one language.
std::vector<Script> examples(const std::string& language) {
    std::vector<Script> scripts;
    std::istringstream file(readFile(LCDCTL_SOURCE_DIR "/docs/text.md"));
    bool inside = false;
    for (std::string line; std::getline(file, line);) {
        if (line.starts_with("```")) {
            inside = line.substr(3) == language;
            if (inside)
                scripts.emplace_back();
        } else if (inside && line.starts_with("# |")) {
            addRow(scripts.back(), line.substr(3));
        } else if (inside) {
            scripts.back().lines += line + "\n";
        }
    }
    return scripts;
}

class Shell : public testing::Test {
protected:
    void use(int columns, int rows) {
        if (!panel_ || panel_->setup().columns != columns || panel_->setup().rows != rows) {
            panel_.reset();
            panel_ = std::make_unique<Panel>(lcdtest::Setup{.columns = columns, .rows = rows});
            panel_->attach(withoutRepair());
        }
        panel_->print("\33c");
    }

    void SetUp() override { use(16, 2); }
    void TearDown() override { EXPECT_EQ(panel_->glass().breaches(), ""); }

    void run(const std::string& lines, const std::string& program = "dash") {
        const ShellResult result =
            shell("export LC_ALL=C.UTF-8 TERMINFO=" LCDCTL_TERMINFO " L=" + panel_->node() + "\n" +
                      replaced(lines, "/dev/lcd0", panel_->node()),
                  program);
        EXPECT_EQ(result.status, 0) << lines << result.err;
    }

    /// With no fsync(): closing the device must have been enough.
    void check(const Script& script, const std::string& program = "dash") {
        use(script.columns, script.rows);
        run(script.lines, program);
        const std::string expected =
            script.glass.substr(0, script.glass.find_last_not_of('\n') + 1);
        EXPECT_EQ(panel_->glass().text(expected), expected) << script.name << "\n" << script.lines;
    }

    void expectClock(const std::string& expected) {
        std::string shown = panel_->settled().text();
        std::replace_if(
            shown.begin(), shown.end(), [](char c) { return c >= '0' && c <= '9'; }, '9');
        EXPECT_EQ(shown, expected);
    }

    std::unique_ptr<Panel> panel_;
};

TEST_F(Shell, EveryCaseFromDashAndBash) {
    const std::vector<Script> scripts = cases();
    ASSERT_GT(scripts.size(), 30U);
    for (const char* program : {"dash", "bash"})
        for (const Script& script : scripts)
            check(script, program);
}

TEST_F(Shell, AClockSendsOnlyTheDigitsThatChanged) {
    for (const char* program : {"dash", "bash"}) {
        for (const std::string pause : {"", "sleep 1;"}) {
            const std::string clock = "{ echo Uptime; " + pause + " date -u +%T -d @";
            run(clock + "45009; } > $L", program);
            panel_->mark();
            run(clock + "45010; } > $L", program);
            const Glass glass = panel_->settled();
            EXPECT_EQ(glass.text(), "Uptime\n12:30:10");
            EXPECT_EQ(glass.counters().data_writes, 2U);
            EXPECT_EQ(glass.counters().cells_blanked, 0U);
            EXPECT_EQ(glass.counters().clears, 0U);
        }
    }
}

TEST_F(Shell, Clear) {
    for (const std::string term : {"xterm-256color", "linux", "vt100", "lcdctl-16x2"})
        check({term, "seq 11 12 > $L; TERM=" + term + " clear > $L; printf x >> $L", "x"});
}

TEST_F(Shell, Tput) {
    for (const std::string term : {"xterm-256color", "lcdctl-20x4"})
        check({term,
               "export TERM=" + term +
                   "; printf 'first row\nsecond' > $L; printf '"
                   "cup 0 5\nel\nsc\ncup 3 18\ncuu 1\nhpa 2\n' | tput -S > $L; "
                   "{ printf A; tput rc; printf B; tput cnorm; } >> $L",
               "firstB\nsecond\n  A", 20, 4});
    EXPECT_EQ(panel_->glass().cursor(), (Cursor{0, 6}));
    run("test \"$(tput -T lcdctl-40x4 cols lines)\" = '40\n4' && ! tput -T lcdctl-16x2 il1");
}

TEST_F(Shell, ColouredListing) {
    check({"ls",
           "cd $(mktemp -d); mkdir bin; ln -s bin link; touch café; "
           "TERM=xterm ls --color=always --hyperlink=always > $L",
           "bin\ncafé\nlink", 20, 4});
}

TEST_F(Shell, Curses) {
    check({"curses",
           "seq 4 > $L; TERM=lcdctl-20x4 " LCDCTL_PYTHON " -S " LCDCTL_SOURCE_DIR
           "/tests/text/curses_menu.py > $L",
           "┌──────────────────┐\n│  Tea             │\n│> Café    100%    │\n└──────────────────┘",
           20, 4});
}

TEST_F(Shell, TheManualsShellExamples) {
    const std::vector<Script> scripts = examples("sh");
    ASSERT_FALSE(scripts.empty());
    for (const Script& script : scripts)
        check(script);
}

TEST_F(Shell, TheManualsCrontabLine) {
    run(replaced(replaced(examples("crontab").at(0).lines, "* ", ""), "\\%", "%"));
    expectClock("Time\n99:99");
}

TEST_F(Shell, TheManualsPythonLoopDoesNotFlicker) {
    panel_->mark();
    run("timeout -s KILL 3.5 " LCDCTL_PYTHON " -S -c " +
        lcdtest::quoted(examples("python").at(0).lines) + "; test $? = 137");
    expectClock("Time\n99:99:99");
    EXPECT_GT(panel_->glass().counters().data_writes, 12U) << "it flushed more than one frame";
    EXPECT_EQ(panel_->glass().counters().cells_blanked, 0U);
}

} // namespace
} // namespace lcdtest
