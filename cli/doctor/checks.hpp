// SPDX-License-Identifier: MIT
// The checks of `lcdctl doctor`. None of them leaves anything changed.
#pragma once

#include "setup/hints.hpp"

namespace lcdctl::cli {

struct Problem {
    std::string cause_and_cure;
    std::vector<Hint> hints{};
};

/// Prints findings as they come, a line each, with their hints below.
class Report {
public:
    void ok(const std::string& finding) { print("ok       ", finding, {}); }
    void note(const std::string& finding, const std::vector<Hint>& hints = {}) {
        print("note     ", finding, hints);
    }
    void problem(const std::string& cause_and_cure, const std::vector<Hint>& hints = {}) {
        print("PROBLEM  ", cause_and_cure, hints);
        ++problems_;
    }

    [[nodiscard]] int problems() const { return problems_; }
    /// The lines so far. The hints are left out, since a command may hold names.
    [[nodiscard]] const std::string& findings() const { return findings_; }

private:
    void print(const std::string& label, const std::string& text, const std::vector<Hint>& hints);

    int problems_ = 0;
    std::string findings_;
};

/// Is the module loaded, and if not, could it be? Gives whether it is.
bool check_module(Report& report);

/// Do config.txt, the device tree and the saved settings describe panels that came to be?
void check_descriptions(Report& report, bool module_loaded);

/// Is `device` a node of this driver that the user may write to?
bool check_node(Report& report, const std::string& device);

enum class Reach { none, backpack, panel };

/// How far does the bus get? With `probe`, which writes to a backpack: is that as described?
Reach check_bus(Report& report, const std::string& device, bool probe);

/// Why the panel "lcdN" is away, and the cure. It looks who else is on an I2C bus.
Problem why_away(const std::string& node);

/// The option with which a hint names that panel.
std::string on_device(const std::string& device);

/// False in a container that has no /sys.
bool sees_sysfs();

} // namespace lcdctl::cli
