// SPDX-License-Identifier: MIT
// Thermal zones, hwmon chips and IIO devices.
#include "figures/readers.hpp"
#include "os/files.hpp"
#include "os/strings.hpp"
#include "program/failure.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace lcdctl::cli {
namespace {

/// The kernel's units are in Documentation/hwmon/sysfs-interface and ABI/testing/sysfs-bus-iio.
struct Quantity {
    std::string_view channel; ///< how its file's name starts
    std::string_view unit;
    double divisor;
    int decimals;
};

// IIO's come before "in", with which they too start.
constexpr auto quantities = std::to_array<Quantity>({
    {"temp", "°C", 1e3, 0},
    {"in_temp", "°C", 1e3, 0},
    {"in_humidityrelative", "%", 1e3, 0},
    {"in_pressure", "hPa", 0.1, 0},
    {"in_illuminance", "lx", 1, 0},
    {"in_", "", 1, 2},
    {"in", "V", 1e3, 2},
    {"fan", "rpm", 1, 0},
    {"curr", "A", 1e3, 2},
    {"power", "W", 1e6, 1},
    {"humidity", "%", 1e3, 0},
});

const Quantity* quantity_of(const std::string& file) {
    const std::string name = base_name(file);
    const auto* found = std::ranges::find_if(
        quantities, [&](const Quantity& each) { return name.starts_with(each.channel); });
    return found != quantities.end() ? found : nullptr;
}

struct Sensor {
    std::string chip;    ///< "w1_slave_temp"
    std::string id;      ///< its device's, "28-0316a2795aff"
    std::string channel; ///< "temp1"
    std::string label;   ///< or else the channel
    std::string file;

    [[nodiscard]] bool is_called(const std::string& name) const {
        return std::ranges::any_of(
            std::array{label, id, chip, chip + '/' + label, chip + '/' + channel, id + '/' + label},
            [&](const std::string& each) { return lower(each) == name; });
    }
};

std::vector<Sensor> all_sensors(const std::string& root) {
    constexpr std::string_view input = "_input";
    std::vector<Sensor> all;
    const std::string zones = root + "/sys/class/thermal/";
    for (const auto& zone : numbered_entries(zones, "thermal_zone")) {
        const std::string folder = zones + zone;
        all.push_back({read_value(folder + "/type"), zone, "temp", "temp", folder + "/temp"});
    }
    for (const auto& [place, prefix] : {std::pair{root + "/sys/class/hwmon/", "hwmon"},
                                        {root + "/sys/bus/iio/devices/", "iio:device"}}) {
        for (const auto& entry : numbered_entries(place, prefix)) {
            // The numbers change when chips come and go, but the real path names the device.
            const std::string folder = real_path(place + entry) + '/';
            const std::string chip = read_value(folder + "name");
            const std::string id =
                base_name(exists(folder + "device") ? real_path(folder + "device")
                                                    : directory_of(real_path(folder)));
            auto files = list_directory(folder);
            // So that temp1 comes before temp10.
            std::ranges::stable_sort(files, {}, &std::string::size);
            for (const auto& file : files) {
                if (!file.ends_with(input) || quantity_of(file) == nullptr)
                    continue;
                const auto channel = file.substr(0, file.size() - input.size());
                const auto label = read_value(std::string(folder).append(channel) + "_label");
                all.push_back({chip, id, channel, label.empty() ? channel : label, folder + file});
            }
        }
    }
    return all;
}

/// The files that may be meant, the likeliest first.
std::vector<std::string> sensor_files(const Probe& probe, bool temperature) {
    const std::string name = lower(probe.argument);
    const auto parts = !name.empty()
                           ? std::vector{name}
                           : split("cpu pkg coretemp k10temp k8temp zenpower soc package core "
                                   "bcm2835 imx_thermal armada_thermal",
                                   " ");
    auto all = all_sensors(probe.root);
    std::erase_if(all, [&](const Sensor& each) {
        return temperature && quantity_of(each.file)->unit != "°C";
    });
    // A sensor that is named exactly and fails must not be stood in for by another.
    for (const Sensor& each : all) {
        if (!name.empty() && each.is_called(name))
            return {each.file};
    }
    std::vector<std::string> files;
    for (const auto& part : parts) {
        for (const Sensor& each : all) {
            if (lower(each.chip).find(part) != std::string::npos)
                files.push_back(each.file);
        }
    }
    return files;
}

Value read_sensor(Probe& probe, bool temperature) {
    const bool known = !probe.found.empty() && exists(probe.found);
    const auto files = known ? std::vector{probe.found} : sensor_files(probe, temperature);
    for (const auto& file : files) {
        if (const auto raw = figure::number_in(file)) {
            const Quantity& quantity = *quantity_of(file);
            const double number = *raw / quantity.divisor;
            probe.found = file;
            return {(quantity.decimals > 0 ? Text(number, quantity.decimals)
                                           : Text(std::llround(number))) +
                        std::string(quantity.unit),
                    number};
        }
    }
    if (!files.empty())
        throw Failure("the sensor gives no reading");
    if (!probe.argument.empty())
        throw Failure("there is no such sensor; 'lcdctl pages --list' names them");
    // Looking costs more than reading, and a processor's sensor seldom comes late.
    probe.next = std::chrono::seconds(30);
    return {};
}

} // namespace

Value figure::temp(Probe& probe) {
    return read_sensor(probe, true);
}

Value figure::sensor(Probe& probe) {
    return read_sensor(probe, false);
}

Value figure::undervoltage(Probe& probe) {
    // The kernel holds the alarm for only two seconds.
    probe.next = std::chrono::seconds(2);
    const std::string chips = probe.root + "/sys/class/hwmon/";
    for (const auto& entry : list_directory(chips)) {
        const std::string folder = chips + entry;
        if (read_value(folder + "/name") != "rpi_volt")
            continue;
        if (const auto alarm = number_in(folder + "/in0_lcrit_alarm"))
            return {Text(*alarm, 0) + "", alarm, 0, 1};
    }
    probe.next = std::chrono::seconds(30);
    return {};
}

std::vector<std::string> sensor_names(const std::string& root) {
    const auto all = all_sensors(root);
    std::vector<std::string> names;
    for (const Sensor& each : all) {
        const bool has_twin = std::ranges::any_of(all, [&](const Sensor& other) {
            return other.chip == each.chip && other.id != each.id;
        });
        names.push_back("sensor:" + (has_twin ? each.id : each.chip) + '/' + each.label);
    }
    return names;
}

} // namespace lcdctl::cli
