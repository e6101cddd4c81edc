// SPDX-License-Identifier: MIT
// On the host: how fast text goes through the core into a 20x4's wanted state.
//
// Prints a line of JSON for each kind of text, with MB/s of CPU time for 1 MB and for 10 MB.

#include <algorithm>
#include <array>
#include <ctime>
#include <iostream>
#include <memory>
#include <random>
#include <string>

extern "C" {
#include "core/input/client.h"
}

namespace {

constexpr std::size_t megabyte = 1'000'000;
constexpr std::size_t size = 10 * megabyte;

std::string repeated(std::string_view piece) {
    std::string text;
    while (text.size() < size) {
        text += piece;
    }
    return text;
}

std::string noise() {
    std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp): the same noise in every run
    std::string text(size, '\0');
    std::ranges::generate(text, [&] { return static_cast<char>(random()); });
    return text;
}

double secondsFor(std::string_view text) {
    lcd_spec spec{};
    lcd_client client{};
    const auto screen = std::make_unique<lcd_screen>();
    lcd_spec_init(&spec, 20, 4);
    lcd_screen_init(screen.get(), &spec);

    const std::clock_t start = std::clock();
    lcd_client_open(&client, screen.get(), LCD_OPEN_WRITE | LCD_OPEN_REPLACE);
    for (std::size_t at = 0; at < text.size(); at += LCDCTL_ATOMIC_WRITE) {
        const std::string_view piece = text.substr(at, LCDCTL_ATOMIC_WRITE);
        lcd_client_write(&client, reinterpret_cast<const u8*>(piece.data()), piece.size());
    }
    lcd_client_close(&client);
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

double medianRate(std::string_view text) {
    std::array<double, 3> seconds{};
    std::ranges::generate(seconds, [&] { return secondsFor(text); });
    std::ranges::sort(seconds);
    return static_cast<double>(text.size()) / megabyte / seconds[1];
}

void measure(std::string_view name, std::string_view text) {
    std::cout << R"({"name": ")" << name << R"(", "small": )"
              << medianRate(text.substr(0, megabyte)) << R"(, "large": )"
              << medianRate(text.substr(0, size)) << "}\n";
}

} // namespace

int main() {
    measure("ASCII", repeated("The quick brown fox jumps over the lazy dog, time and again.\n"));
    measure("Short lines", repeated("y\n"));
    measure("Cyrillic", repeated("Съешь же ещё этих мягких французских булок, да выпей чаю.\n"));
    measure("Noise", noise());
}
