// SPDX-License-Identifier: MIT
// The name, the clock, the processors and the memory.
#include "figures/readers.hpp"
#include "input/lines.hpp"
#include "os/files.hpp"
#include "os/strings.hpp"

#include <algorithm>
#include <array>
#include <clocale>
#include <ctime>
#include <langinfo.h>
#include <lcdctl/utf8.hpp>
#include <sys/sysinfo.h>
#include <sys/utsname.h>

namespace lcdctl::cli::figure {
namespace {

using namespace std::chrono_literals;

/// Only dates follow the user's locale, so it is not made the process's.
locale_t locale_of_dates() {
    static const locale_t chosen = [] {
        const locale_t named = newlocale(LC_TIME_MASK | LC_CTYPE_MASK, "", nullptr);
        return named != nullptr ? named : newlocale(LC_TIME_MASK, "C", nullptr);
    }();
    return chosen;
}

std::string time_text(const std::string& format, std::time_t time) {
    std::tm parts{};
    localtime_r(&time, &parts);
    std::array<char, 256> bytes{};
    std::string text(bytes.data(), strftime_l(bytes.data(), bytes.size(),
                                              format.empty() ? "%H:%M" : format.c_str(), &parts,
                                              locale_of_dates()));
    if (!is_utf8(text))
        for_each_line(
            std::string(text), [&](const Line& line) { text = line.text; },
            nl_langinfo_l(CODESET, locale_of_dates()));
    return text;
}

struct Space {
    double all;
    double free;
};

Space meminfo(const Probe& probe, std::string_view all, std::string_view free) {
    const std::string text = read_value(probe.root + "/proc/meminfo");
    const auto bytes = [&](std::string_view name) {
        const auto at = text.find(name);
        return at == text.npos ? 0 : std::strtod(&text[at + name.size()], nullptr) * 1024;
    };
    return {bytes(all), bytes(free)};
}

Space main_memory(const Probe& probe) {
    return meminfo(probe, "MemTotal:", "MemAvailable:");
}

} // namespace

Value host(Probe& /*probe*/) {
    utsname names{};
    uname(&names);
    const std::string name = static_cast<const char*>(names.nodename);
    return {name.substr(0, name.find('.'))};
}

Value time(Probe& probe) {
    tzset();
    const auto now = std::chrono::system_clock::now();
    // A format that looks the same a second later shows no seconds.
    const Clock::duration tick =
        time_text(probe.argument, 0) == time_text(probe.argument, 1) ? 60s : 1s;
    probe.next = tick - now.time_since_epoch() % tick + 1ms;
    return {time_text(probe.argument, std::chrono::system_clock::to_time_t(now))};
}

Value uptime(Probe& probe) {
    const auto seconds = number_in(probe.root + "/proc/uptime");
    if (!seconds)
        return {};
    const auto minutes = static_cast<long>(*seconds / 60);
    const long hours = minutes / 60;
    return {hours >= 24 ? Text(hours / 24) + "d " + Text(hours % 24) + 'h'
                        : Text(hours) + "h " + Text(minutes % 60) + 'm',
            seconds};
}

/// Its bar is full when every processor has something to run.
Value load(Probe& probe) {
    static const int processors = get_nprocs();
    const auto load = number_in(probe.root + "/proc/loadavg");
    if (!load)
        return {};
    return {Text(*load, *load < 10 ? 2 : *load < 100 ? 1 : 0) + "", load, 0, 1.0 * processors};
}

/// Since the last reading that was long enough ago to tell.
Value cpu(Probe& probe) {
    constexpr double least_ticks = 20;
    const std::string stat = read_value(probe.root + "/proc/stat");
    const auto fields = split(stat.substr(0, stat.find('\n')), " ");
    double all = 0;
    double busy = 0;
    // User, nice, system, idle, waiting, two kinds of interrupt, and stolen.
    for (std::size_t index = 1; index < std::min<std::size_t>(fields.size(), 9); ++index) {
        const double ticks = to_real(fields[index]).value_or(0);
        all += ticks;
        busy += index == 4 || index == 5 ? 0 : ticks;
    }
    // The first reading is the share since boot. It is shown, but no alert may rest on it.
    probe.too_early = probe.total == 0 && all > 0;
    if (all >= probe.total + least_ticks && busy >= probe.count) {
        probe.last = percentage(busy - probe.count, all - probe.total);
        probe.total = all;
        probe.count = busy;
    }
    return probe.last;
}

Value memory(Probe& probe) {
    const auto [all, free] = main_memory(probe);
    return percentage(all - free, all);
}

Value memory_used(Probe& probe) {
    const auto [all, free] = main_memory(probe);
    return all > 0 ? in_form(all - free, "bytes", all) : Value{};
}

Value memory_free(Probe& probe) {
    const auto [all, free] = main_memory(probe);
    return all > 0 ? in_form(free, "bytes", all) : Value{};
}

Value swap(Probe& probe) {
    const auto [all, free] = meminfo(probe, "SwapTotal:", "SwapFree:");
    return percentage(all - free, all);
}

} // namespace lcdctl::cli::figure
