// SPDX-License-Identifier: MIT
// In a guest: what a frame costs a program that draws it with the library on a real node.
//
// Prints one line of JSON, with the system calls and the allocations for each frame.

#include <iostream>
#include <lcdctl/display.hpp>
#include <stdexcept>

#include "support/cost.h"
#include "support/panel.h"

namespace {

constexpr int frames = 100;

void measure() {
    lcdtest::Panel panel({.columns = 20, .rows = 4});
    panel.attach();
    lcdctl::Display display(panel.node());
    const std::function<void()> draw = [&] {
        for (int number = 1; number <= frames; number++) {
            display.draw(lcdctl::Frame()
                             .row(0, "A title longer than a short string")
                             .row(1, "21.5 °C", lcdctl::Align::centre)
                             .row(2, "Привет")
                             .field({3, 10}, 10, number, lcdctl::Align::right));
        }
    };

    const double allocations = lcdtest::allocations(draw);
    if (!panel.settled().text().ends_with(std::to_string(frames))) {
        throw std::runtime_error("the last frame did not reach the glass");
    }
    const double calls = lcdtest::systemCalls(draw);
    std::cout << R"({"calls": )" << calls / frames << R"(, "allocations": )" << allocations / frames
              << "}\n";
}

} // namespace

int main() {
    try {
        measure();
    } catch (const std::exception& error) {
        std::cerr << "bench_frame: " << error.what() << '\n';
        return 1;
    }
}
