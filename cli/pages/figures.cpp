// SPDX-License-Identifier: MIT
#include "pages/figures.hpp"

#include "os/strings.hpp"
#include "program/arguments.hpp"
#include "program/output.hpp"

#include <algorithm>
#include <arpa/inet.h>
#include <array>
#include <cmath>
#include <ctime>
#include <ifaddrs.h>
#include <lcdctl/widgets.hpp>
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

} // namespace

/// Since the last reading that was long enough ago to tell; at first, since the boot.
std::optional<double> Figures::cpu() {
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
        cpu_ = static_cast<double>(busy - busy_ticks_) / static_cast<double>(all - all_ticks_);
        all_ticks_ = all;
        busy_ticks_ = busy;
    }
    return cpu_;
}

Figures::Value Figures::percentage(std::optional<double> fraction) {
    return fraction ? Value{Text(std::lround(*fraction * 100)) + '%', *fraction} : Value{};
}

Figures::Value Figures::value_of(const Piece& piece) {
    switch (piece.figure) {
    case Figure::host:
        return {host()};
    case Figure::ip:
        return {address_of(piece.text)};
    case Figure::time:
        return {time_text(piece.text,
                          std::chrono::system_clock::to_time_t(std::chrono::system_clock::now()))};
    case Figure::uptime:
        return {uptime()};
    case Figure::load:
        if (const auto load = number_in("/proc/loadavg"))
            return {Text(*load, *load < 10 ? 2 : *load < 100 ? 1 : 0) + "", *load / get_nprocs()};
        return {};
    case Figure::cpu:
        return percentage(cpu());
    case Figure::memory:
        return percentage(memory());
    case Figure::temp:
        if (const auto degrees = temperature(piece.text))
            return {Text(std::lround(*degrees)) + "°C", *degrees / 100};
        return {};
    case Figure::disk:
        return percentage(disk(piece.text));
    default:
        return {piece.text};
    }
}

std::string Figures::fill(const Display& display, const Template& row, Moment& stale) {
    std::string line;
    for (const Piece& piece : row) {
        const Value value = value_of(piece);
        if (piece.figure != Figure::none)
            stale = std::min(stale, Clock::now() + (piece.figure == Figure::time
                                                        ? until_time_changes(piece.text)
                                                        : figure_period));
        const int width = std::abs(piece.width);
        if (piece.bar && value.text != "-") {
            line += progress_bar(value.fraction, width);
        } else if (const int spare = width > 0 ? width - display.measure(value.text) : 0;
                   spare >= 0) {
            line += piece.width > 0 ? std::string(spare, ' ') + value.text
                                    : value.text + std::string(spare, ' ');
        } else {
            line += piece.figure == Figure::host ? ellipsis(display, value.text, width)
                                                 : std::string(width, '#');
        }
    }
    return line;
}

} // namespace lcdctl::cli
