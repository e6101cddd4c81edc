// SPDX-License-Identifier: MIT
// Addresses, traffic and Wi-Fi.
#include "figures/readers.hpp"
#include "os/files.hpp"
#include "os/strings.hpp"
#include "program/failure.hpp"

#include <algorithm>
#include <arpa/inet.h>
#include <array>
#include <ifaddrs.h>
#include <map>
#include <net/if.h>
#include <sys/ioctl.h>
#include <tuple>

// After net/if.h, whose definitions it then leaves alone.
#include <linux/wireless.h>

namespace lcdctl::cli::figure {
namespace {

/// The least metric of each device that has a default route. A VPN's 0.0.0.0/1 is not one.
std::map<std::string, double> default_routes(const Probe& probe) {
    constexpr std::size_t destination = 1, metric = 6, mask = 7;
    std::map<std::string, double> metrics;
    for (const auto& line : split(read_value(probe.root + "/proc/net/route"), "\n")) {
        const auto fields = split(line, "\t ");
        if (fields.size() > mask && fields[destination] == "00000000" && fields[mask] == "00000000")
            metrics.emplace(fields[0], to_real(fields[metric]).value_or(0));
    }
    return metrics;
}

struct Address {
    std::string device;
    std::string text = "-";
};

/// Empty for an address of another family, and for IPv6's link-local one, which nobody can type.
std::string address_text(const sockaddr& address) {
    const auto& four = reinterpret_cast<const sockaddr_in&>(address);
    const auto& six = reinterpret_cast<const sockaddr_in6&>(address);
    std::array<char, INET6_ADDRSTRLEN> text{};
    if (address.sa_family == AF_INET)
        inet_ntop(AF_INET, &four.sin_addr, text.data(), text.size());
    else if (address.sa_family == AF_INET6 && !IN6_IS_ADDR_LINKLOCAL(&six.sin6_addr))
        inet_ntop(AF_INET6, &six.sin6_addr, text.data(), text.size());
    return text.data();
}

/// Of that device or, with none, of the one on which the machine's neighbours are.
Address best_address(const Probe& probe, const std::string& wanted) {
    enum class Way { default_route, hardware, tunnel_with_default_route, other };
    ifaddrs* all = nullptr;
    if (getifaddrs(&all) != 0)
        throw Failure("cannot list the addresses: " + reason(errno));
    const std::unique_ptr<ifaddrs, void (*)(ifaddrs*)> owner(all, freeifaddrs);
    const auto routes = default_routes(probe);
    std::map<std::tuple<bool, Way, bool, double>, Address> ranked;
    for (const ifaddrs* each = all; each != nullptr; each = each->ifa_next) {
        const std::string label = each->ifa_name; // such as eth0:avahi
        const std::string device = label.substr(0, label.find(':'));
        const std::string text = each->ifa_addr != nullptr ? address_text(*each->ifa_addr) : "";
        const bool usable = (each->ifa_flags & (IFF_LOOPBACK | IFF_RUNNING)) == IFF_RUNNING;
        if (text.empty() || (wanted.empty() ? !usable : wanted != device && wanted != label))
            continue;
        const auto route = routes.find(device);
        const bool routed = route != routes.end();
        const bool tunnel = (each->ifa_flags & IFF_POINTOPOINT) != 0;
        const Way way = routed ? (tunnel ? Way::tunnel_with_default_route : Way::default_route)
                        : exists(probe.root + "/sys/class/net/" + device + "/device")
                            ? Way::hardware
                            : Way::other;
        ranked.emplace(std::tuple(text.starts_with("169.254."), way,
                                  each->ifa_addr->sa_family != AF_INET, routed ? route->second : 0),
                       Address{device, text});
    }
    return ranked.empty() ? Address{} : ranked.begin()->second;
}

/// Its bar is full at the link's speed or, where that is unknown, at 100 Mbit/s.
Value traffic(Probe& probe, const char* counter) {
    const auto device = probe.argument.empty() ? best_address(probe, "").device : probe.argument;
    const std::string folder = probe.root + "/sys/class/net/" + device;
    const auto count = number_in(folder + "/statistics/" + counter);
    const bool same = std::exchange(probe.found, count ? device : "") == device;
    if (!count)
        throw Failure("there is no network device " + quote(device));
    const double bytes = *count - std::exchange(probe.count, *count);
    const Moment before = std::exchange(probe.counted_at, probe.now);
    // A counter that has gone down belongs to a device that was made anew.
    probe.too_early = !same || bytes < 0 || probe.now <= before;
    if (probe.too_early) {
        const double megabits = number_in(folder + "/speed").value_or(0);
        probe.total = (megabits > 0 ? megabits : 100) * 1e6 / 8;
        return {};
    }
    return in_form(bytes / std::chrono::duration<double>(probe.now - before).count(), "rate",
                   probe.total);
}

/// The words of a device's row in /proc/net/wireless; with no name, of the first that has a signal.
std::vector<std::string> wireless_row(const Probe& probe) {
    constexpr std::size_t level = 3;
    for (const auto& line : split(read_value(probe.root + "/proc/net/wireless"), "\n")) {
        auto words = split(line, " :");
        if (words.size() > level && (probe.argument.empty() || probe.argument == words[0])) {
            // A level of 0 or -256 means that there is no link.
            const double dbm = to_real(words[level]).value_or(0);
            if (dbm < 0 && dbm > -256)
                return words;
        }
    }
    return {};
}

} // namespace

Value ip(Probe& probe) {
    return {best_address(probe, probe.argument).text};
}

Value received(Probe& probe) {
    return traffic(probe, "rx_bytes");
}

Value sent(Probe& probe) {
    return traffic(probe, "tx_bytes");
}

Value wifi(Probe& probe) {
    const auto row = wireless_row(probe);
    const std::string device = row.empty() ? probe.argument : row[0];
    std::array<char, IW_ESSID_MAX_SIZE + 1> name{};
    iwreq request{};
    device.copy(static_cast<char*>(request.ifr_name), IFNAMSIZ - 1);
    request.u.essid.pointer = name.data();
    request.u.essid.length = IW_ESSID_MAX_SIZE;
    const Descriptor any(socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0));
    if (ioctl(any.get(), SIOCGIWESSID, &request) != 0 || name[0] == '\0')
        return {};
    return {name.data()};
}

Value wifi_signal(Probe& probe) {
    const auto row = wireless_row(probe);
    const auto dbm = row.empty() ? std::nullopt : to_real(row[3]);
    return dbm ? Value{Text(*dbm, 0) + "dBm", dbm, -90, -30} : Value{};
}

} // namespace lcdctl::cli::figure
