// SPDX-License-Identifier: MIT
// Plays I2C writes, one to a line in hex, to an emulated 16x2 on a backpack, and prints its glass.
// A trace has no times, so the writes are far apart: only the timing within each is judged.
#include "support/host_panel.h"

#include <iostream>
#include <iterator>
#include <sstream>

int main() try {
    lcdtest::HostPanel panel({.wiring = "pcf8574"});
    for (std::string line; std::getline(std::cin, line);) {
        std::istringstream words(line);
        const lcdtest::Bytes bytes(std::istream_iterator<unsigned>(words >> std::hex), {});
        panel.wait(100'000'000);
        panel.i2cWrite(bytes);
    }
    std::cout << panel.glass().text() << '\n' << panel.glass().breaches();
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
