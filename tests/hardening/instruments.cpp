// SPDX-License-Identifier: MIT
#include "instruments.h"

#include <fcntl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <map>
#include <sstream>
#include <stdexcept>

namespace lcdtest {
namespace {

const std::string kTracing = "/sys/kernel/debug/tracing/";
const std::string kWitness = "/sys/module/witness/parameters/";

std::string field(const std::string& line, const std::string& name) {
    const std::size_t start = line.find(" " + name + "=") + name.size() + 2;
    return line.substr(start, line.find(' ', start) - start);
}

std::vector<Allocation> parseTrace(const std::string& trace) {
    std::vector<Allocation> all;
    std::map<std::string, std::size_t> byAddress;
    std::istringstream lines(trace);
    for (std::string line; std::getline(lines, line);) {
        const auto has = [&](const char* part) { return line.find(part) != std::string::npos; };
        if (has(" bytes_alloc=")) {
            byAddress[field(line, "ptr")] = all.size();
            all.push_back({.bytes = std::stoul(field(line, "bytes_alloc")),
                           .general = has(" kmalloc: "),
                           .byDriver = has("[lcdctl") && !has("[lcdctl_sim"),
                           .accounted = has("accounted=true")});
        } else if (has(" ptr=") && byAddress.contains(field(line, "ptr"))) {
            all[byAddress[field(line, "ptr")]].kept = false;
        }
    }
    return all;
}

} // namespace

std::vector<Allocation> allocationsDuring(const std::function<void()>& action) {
    const File tracing(kTracing + "tracing_on", O_WRONLY);
    tracing.write("0");
    writeFile(kTracing + "trace", "\n");
    writeFile(kTracing + "options/hash-ptr", "0");
    writeFile(kTracing + "set_event", "kmem:kmalloc");
    const File events(kTracing + "set_event", O_WRONLY | O_APPEND);
    for (const char* event : {"kmem_cache_alloc\n", "kfree\n", "kmem_cache_free\n"}) {
        events.write(event);
    }

    tracing.write("1");
    action();
    tracing.write("0");
    return parseTrace(readFile(kTracing + "trace"));
}

Witness::Witness(const std::string& parameters) {
    const ShellResult result = shell("modprobe witness " + parameters);
    if (result.status != 0) {
        throw std::runtime_error(result.err);
    }
}

Witness::~Witness() {
    syscall(SYS_delete_module, "witness", O_NONBLOCK);
}

std::uint64_t Witness::read(const std::string& parameter) {
    return std::stoull(readValue(kWitness + parameter));
}

void Witness::zero(const std::string& parameter) {
    writeFile(kWitness + parameter, "0");
}

Binding::Binding(const Panel& panel)
    : device(std::filesystem::canonical(panel.sysfs("device")).filename()),
      driver(std::filesystem::canonical(panel.sysfs("device/driver"))) {}

std::vector<Setup> everyDriver() {
    return {{},
            {.busyFlag = true},
            {.wiring = "pcf8574"},
            {.wiring = "mcp23017"},
            {.wiring = "st7032"},
            {.wiring = "ftdi"}};
}

std::chrono::milliseconds timeOf(const std::function<void()>& action) {
    const auto start = std::chrono::steady_clock::now();
    action();
    return std::chrono::ceil<std::chrono::milliseconds>(std::chrono::steady_clock::now() - start);
}

} // namespace lcdtest
