// SPDX-License-Identifier: MIT

#include "wiring.h"

#include <unistd.h>

namespace lcdtest {

Properties onlyTheBoard(const std::string& name) {
    return withoutRepair({{"board", name},
                          {"data-pins", ""},
                          {"rs-pin", ""},
                          {"rw-pin", ""},
                          {"enable-pins", ""},
                          {"backlight-pins", ""},
                          {"backlight-active-low", ""}});
}

Rows fullFrame(const Setup& setup, int seed) {
    const std::string alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
    auto next = static_cast<std::size_t>(seed);
    Rows rows(static_cast<std::size_t>(setup.rows));
    for (std::string& row : rows) {
        for (int column = 0; column < setup.columns; column++) {
            row += alphabet[next++ % alphabet.size()];
        }
    }
    return rows;
}

std::string joined(const Rows& rows) {
    std::string text;
    for (const std::string& row : rows) {
        text += (text.empty() ? "" : "\n") + row;
    }
    return text;
}

testing::AssertionResult drawsCleanly(const Panel& panel) {
    const std::string errors = readValue(panel.sysfs("bus_errors"));
    for (const int seed : {0, 7}) {
        const std::string text = joined(fullFrame(panel.setup(), seed));
        panel.print(text);
        const Glass glass = panel.settled();
        if (glass.text(text) != text || !glass.breaches().empty()) {
            return testing::AssertionFailure() << "wanted\n" << text << "\nand saw\n" << glass;
        }
    }
    if (readValue(panel.sysfs("bus_errors")) != errors) {
        return testing::AssertionFailure() << "there were bus errors";
    }
    return testing::AssertionSuccess();
}

testing::AssertionResult refuses(Panel& panel, const Properties& changes,
                                 const std::string& complaint) {
    KernelLog log;
    if (errorOf([&] { panel.attach(changes); }) == 0) {
        panel.detach();
        return testing::AssertionFailure() << "attached, in spite of " << complaint;
    }
    if (const auto count = log.lines(complaint).size(); count != 1) {
        return testing::AssertionFailure() << count << " lines in the log say " << complaint;
    }
    return testing::AssertionSuccess();
}

std::string brightnessFile(const Panel& panel, const std::string& led) {
    const std::string& node = panel.node();
    return "/sys/class/leds/" + node.substr(node.rfind('/') + 1) + led + "/brightness";
}

bool exists(const std::string& path) {
    return access(path.c_str(), F_OK) == 0;
}

bool reaches(const Panel& panel, const std::string& status) {
    return eventually([&] { return readValue(panel.sysfs("status")) == status; });
}

} // namespace lcdtest
