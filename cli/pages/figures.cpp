// SPDX-License-Identifier: MIT
#include "pages/figures.hpp"

#include "os/files.hpp"
#include "os/strings.hpp"

#include <algorithm>
#include <arpa/inet.h>
#include <array>
#include <cmath>
#include <ctime>
#include <ifaddrs.h>
#include <lcdctl/utf8.hpp>
#include <net/if.h>
#include <sys/statvfs.h>
#include <sys/sysinfo.h>
#include <sys/utsname.h>

namespace lcdctl::cli {
namespace {

using namespace std::chrono_literals;

/// The kernel itself works the load out this often.
constexpr auto figure_period = 5s;

std::optional<double> number_in(const std::string& path) {
    const auto words = split(read_value(path), " ");
    return words.empty() ? std::nullopt : to_real(words[0]);
}

std::string host() {
    utsname names{};
    uname(&names);
    const std::string name = static_cast<const char*>(names.nodename);
    return name.substr(0, name.find('.'));
}

std::string default_interface() {
    for (const auto& line : split(read_value("/proc/net/route"), "\n")) {
        if (const auto fields = split(line, "\t "); fields.size() > 1 && fields[1] == "00000000")
            return fields[0];
    }
    return {};
}

/// An interface's IPv4 address, or else its IPv6 one. With no name: the default route's, or any.
std::string address_of(const std::string& name) {
    const std::string wanted = name.empty() ? default_interface() : name;
    ifaddrs* all = nullptr;
    if (getifaddrs(&all) != 0)
        return "-";
    const std::unique_ptr<ifaddrs, void (*)(ifaddrs*)> owner(all, freeifaddrs);
    for (const int family : {AF_INET, AF_INET6}) {
        for (const ifaddrs* each = all; each != nullptr; each = each->ifa_next) {
            if (each->ifa_addr == nullptr || each->ifa_addr->sa_family != family ||
                (wanted.empty() ? (each->ifa_flags & IFF_LOOPBACK) != 0 : wanted != each->ifa_name))
                continue;
            const auto* four = reinterpret_cast<const sockaddr_in*>(each->ifa_addr);
            const auto* six = reinterpret_cast<const sockaddr_in6*>(each->ifa_addr);
            std::array<char, INET6_ADDRSTRLEN> text{};
            if (family == AF_INET)
                return inet_ntop(family, &four->sin_addr, text.data(), text.size());
            if (!IN6_IS_ADDR_LINKLOCAL(&six->sin6_addr))
                return inet_ntop(family, &six->sin6_addr, text.data(), text.size());
        }
    }
    return "-";
}

std::string time_text(const std::string& format, std::time_t time) {
    std::tm parts{};
    tzset();
    localtime_r(&time, &parts);
    std::array<char, 256> text{};
    return {text.data(), std::strftime(text.data(), text.size(),
                                       format.empty() ? "%H:%M" : format.c_str(), &parts)};
}

/// A format that looks the same a second later shows no seconds, and is left until the next minute.
Clock::duration until_time_changes(const std::string& format) {
    const auto now = std::chrono::system_clock::now().time_since_epoch();
    const Clock::duration tick = time_text(format, 0) == time_text(format, 1) ? 60s : 1s;
    return tick - now % tick;
}

std::string uptime() {
    const auto seconds = number_in("/proc/uptime");
    if (!seconds)
        return "-";
    const auto minutes = static_cast<long>(*seconds / 60);
    const long hours = minutes / 60;
    return hours >= 24 ? Text(hours / 24) + "d " + Text(hours % 24) + 'h'
                       : Text(hours) + "h " + Text(minutes % 60) + 'm';
}

std::optional<double> memory() {
    const auto words = split(read_value("/proc/meminfo"), " \n");
    const auto field = [&](const char* name) {
        const auto at = std::ranges::find(words, name);
        return words.end() - at > 1 ? to_real(at[1]) : std::nullopt;
    };
    const auto all = field("MemTotal:");
    const auto available = field("MemAvailable:");
    return all > 0 && available ? std::optional(1 - available.value() / all.value()) : std::nullopt;
}

/// Of the first thermal zone or sensor whose type or name holds `wanted`; by default the
/// processor's.
std::optional<double> temperature(const std::string& wanted) {
    const auto names = wanted.empty() ? std::vector<std::string>{"cpu", "pkg", "core", "k10", ""}
                                      : std::vector{wanted};
    for (const auto& name : names) {
        for (const auto& [folder, label, reading] :
             {std::array{"/sys/class/thermal/", "/type", "/temp"},
              std::array{"/sys/class/hwmon/", "/name", "/temp1_input"}}) {
            for (const auto& entry : list_directory(folder)) {
                if (read_value(folder + entry + label).find(name) == std::string::npos)
                    continue;
                if (const auto millidegrees = number_in(folder + entry + reading))
                    return *millidegrees / 1000;
            }
        }
    }
    return std::nullopt;
}

/// As df counts it: of the space that an ordinary user could have.
std::optional<double> disk(const std::string& path) {
    struct statvfs space {};
    if (statvfs(path.empty() ? "/" : path.c_str(), &space) != 0 || space.f_blocks == 0)
        return std::nullopt;
    const auto used = static_cast<double>(space.f_blocks - space.f_bfree);
    return used / std::max(used + static_cast<double>(space.f_bavail), 1.0);
}

Value percentage(std::optional<double> fraction) {
    return fraction ? Value{Text(std::lround(*fraction * 100)) + '%', *fraction * 100} : Value{};
}

/// Its bar is full when every processor has something to run.
Value load() {
    const auto load = number_in("/proc/loadavg");
    if (!load)
        return {};
    return {Text(*load, *load < 10 ? 2 : *load < 100 ? 1 : 0) + "", load, 0, 1.0 * get_nprocs()};
}

Value degrees(std::optional<double> celsius) {
    return celsius ? Value{Text(std::lround(*celsius)) + "°C", celsius} : Value{};
}

struct Figure {
    std::string_view name;
    bool takes_argument;
    bool is_number;
    Value (*read)(const std::string& argument, CpuMeter& cpu);
};

using Argument = const std::string&;

constexpr std::array<Figure, 9> figures{{
    {"host", false, false, [](Argument, CpuMeter&) { return Value{host()}; }},
    {"ip", true, false, [](Argument device, CpuMeter&) { return Value{address_of(device)}; }},
    {"time", true, false,
     [](Argument format, CpuMeter&) {
         return Value{time_text(
             format, std::chrono::system_clock::to_time_t(std::chrono::system_clock::now()))};
     }},
    {"uptime", false, false, [](Argument, CpuMeter&) { return Value{uptime()}; }},
    {"load", false, true, [](Argument, CpuMeter&) { return load(); }},
    {"cpu", false, true, [](Argument, CpuMeter& cpu) { return percentage(cpu.read()); }},
    {"memory", false, true, [](Argument, CpuMeter&) { return percentage(memory()); }},
    {"temp", true, true, [](Argument sensor, CpuMeter&) { return degrees(temperature(sensor)); }},
    {"disk", true, true, [](Argument path, CpuMeter&) { return percentage(disk(path)); }},
}};

const Figure* figure_named(std::string_view name) {
    return std::ranges::find(figures, name.substr(0, name.find(':')), &Figure::name);
}

std::string mistake_in(const Template::Use& use) {
    const Figure* figure = figure_named(use.name);
    if (figure == figures.end())
        return "there is no figure " + quote(use.name) +
               "; use host, ip, time, uptime, load, cpu, memory, temp or disk, or {{ for a brace";
    const std::string name(figure->name);
    if (use.name != name && !figure->takes_argument)
        return name + " takes nothing after a colon; for a width, write {" + name + "|5}";
    if (use.as_number && !figure->is_number)
        return name + " is not a number, and has no bar; use load, cpu, memory, temp or disk";
    return {};
}

} // namespace

/// Since the last reading that was long enough ago to tell; at first, since the boot.
std::optional<double> CpuMeter::read() {
    constexpr unsigned long long least_ticks = 50;
    const std::string stat = read_value("/proc/stat");
    const auto fields = split(stat.substr(0, stat.find('\n')), " ");
    unsigned long long all = 0;
    unsigned long long busy = 0;
    // User, nice, system, idle, waiting, two kinds of interrupt, and stolen.
    for (std::size_t index = 1; index < std::min<std::size_t>(fields.size(), 9); ++index) {
        const auto ticks = to_number(fields[index]).value_or(0);
        all += ticks;
        busy += index == 4 || index == 5 ? 0 : ticks;
    }
    if (all >= all_ticks_ + least_ticks && busy >= busy_ticks_) {
        share_ = static_cast<double>(busy - busy_ticks_) / static_cast<double>(all - all_ticks_);
        all_ticks_ = all;
        busy_ticks_ = busy;
    }
    return share_;
}

void Figures::check(const Template& page) {
    for (const auto& use : page.uses()) {
        if (const auto mistake = mistake_in(use); !mistake.empty())
            throw Error(EINVAL, {}, "line " + std::to_string(use.line) + ": " + mistake);
    }
}

Value Figures::read(const std::string& name, Grid& grid) {
    constexpr std::size_t longest_history = 40;
    const Moment now = Clock::now();
    std::erase_if(readings_, [&](const auto& entry) { return entry.second.stale + 1h < now; });
    auto& [value, stale] = readings_[name];
    if (now >= stale) {
        const Figure& figure = *figure_named(name);
        const auto argument = name.substr(std::min(figure.name.size() + 1, name.size()));
        auto history = std::move(value.history);
        value = figure.read(argument, cpu_);
        history.erase(history.begin(),
                      history.end() -
                          std::min<std::ptrdiff_t>(std::ssize(history), longest_history - 1));
        history.push_back(value.number.value_or(NAN));
        value.history = std::move(history);
        stale = now + (figure.name == "time" ? until_time_changes(argument) : figure_period);
    }
    grid.changes_at(grid.time() + std::chrono::ceil<std::chrono::milliseconds>(stale - now) + 1ms);
    return value;
}

} // namespace lcdctl::cli
