// SPDX-License-Identifier: MIT
// The checks of `lcdctl doctor`. None of them leaves anything changed.
#pragma once

#include <string>

namespace lcdctl::cli {

/// Prints findings as they come, a line each.
class Report {
public:
    void ok(const std::string& finding) { print("ok       ", finding); }
    void note(const std::string& finding) { print("note     ", finding); }
    void problem(const std::string& cause_and_cure) {
        print("PROBLEM  ", cause_and_cure);
        ++problems_;
    }

    [[nodiscard]] int problems() const { return problems_; }

private:
    static void print(const char* label, const std::string& text);

    int problems_ = 0;
};

/// Is the module loaded, and if not, could it be? Gives whether it is.
bool check_module(Report& report);

/// Do config.txt, the device tree and the saved settings describe panels that came to be?
void check_descriptions(Report& report, bool module_loaded);

/// Is `device` a node of this driver that the user may write to?
bool check_node(Report& report, const std::string& device);

/// Does the panel answer? With `probe`, which writes to a backpack: is that as described?
bool check_bus(Report& report, const std::string& device, bool probe);

/// Why the panel "lcdN" is away, and the cure. With `search` it asks who else is on an I2C bus.
std::string why_away(const std::string& node, bool search);

/// False in a container that has no /sys.
bool sees_sysfs();

} // namespace lcdctl::cli
