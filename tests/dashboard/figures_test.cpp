// SPDX-License-Identifier: MIT
// Figures, read from a made-up /proc and /sys; and conditions.
#include "dashboard/condition.hpp"
#include "figures/table.hpp"
#include "program/failure.hpp"
#include "scratch.hpp"

#include <gtest/gtest.h>

namespace lcdctl::cli {
namespace {

struct Machine : testing::Test, Scratch {
    std::string read(const std::string& name) {
        Probe probe = probe_for(name);
        probe.root = path;
        try {
            return figure_named(name)->read(probe).text;
        } catch (const Failure& failure) {
            return std::string("- ") + failure.what();
        }
    }

    void chip(int number, const std::string& name, const std::string& device,
              const std::string& millidegrees) {
        const std::string folder = "sys/class/hwmon/hwmon" + std::to_string(number);
        write(folder + "/name", name + '\n');
        write(folder + "/temp1_input", millidegrees + '\n');
        write("sys/devices/" + device + "/uevent", "");
        std::filesystem::create_symlink(path + "/sys/devices/" + device,
                                        path + '/' + folder + "/device");
    }
};

TEST_F(Machine, TheTemperatureIsTheProcessorsOrNone) {
    chip(0, "nvme", "nvme0", "33000");
    EXPECT_EQ(read("temp"), "-");
    chip(1, "zenpower", "0000:00:18.3", "85000");
    EXPECT_EQ(read("temp"), "85°C");
    EXPECT_EQ(read("temp:nvme"), "33°C");
}

TEST_F(Machine, AnySensorHasAName) {
    chip(0, "w1_slave_temp", "28-0316a2795aff", "21400");
    chip(1, "w1_slave_temp", "28-0417c1b2c3ff", "-4800");
    chip(2, "nct6775", "nct6775.656", "40000");
    write("sys/class/hwmon/hwmon2/fan2_input", "870\n");
    write("sys/class/hwmon/hwmon2/fan2_label", "Case Fan\n");
    write("sys/bus/iio/devices/iio:device0/name", "bme280\n");
    write("sys/bus/iio/devices/iio:device0/in_pressure_input", "101.325000\n");
    EXPECT_EQ(read("temp:w1"), "21°C");
    EXPECT_EQ(read("temp:28-0417c1b2c3ff"), "-5°C");
    EXPECT_EQ(read("sensor:case fan"), "870rpm");
    std::string all;
    for (const auto& name : sensor_names(path))
        all += read(name) + ' ';
    EXPECT_EQ(all, "21°C -5°C 870rpm 40°C 1013hPa ");
    write("sys/class/hwmon/hwmon1/temp1_input", "");
    EXPECT_EQ(read("temp:28-0417c1b2c3ff"), "- the sensor gives no reading");
}

TEST_F(Machine, RaidIsAsBadAsItsWorstArray) {
    EXPECT_EQ(read("md"), "-");
    write("sys/block/md0/md/array_state", "clean\n");
    write("sys/block/md1/md/array_state", "active\n");
    EXPECT_EQ(read("md"), "ok");
    write("sys/block/md1/md/degraded", "1\n");
    EXPECT_EQ(read("md") + ' ' + read("md:md0"), "degraded ok");
    write("sys/block/md1/md/sync_action", "recover\n");
    EXPECT_EQ(read("md"), "rebuilding");
    write("sys/block/md0/md/array_state", "inactive\n");
    EXPECT_EQ(read("md"), "failed");
}

TEST_F(Machine, MemorySignalAndSupply) {
    write("proc/meminfo", "MemTotal: 4194304 kB\nMemAvailable: 1048576 kB\nSwapTotal: 1000 kB\n"
                          "SwapFree: 900 kB\n");
    write("proc/net/wireless", "Inter-| sta-|   Quality   |\n face | tus | link level noise |\n"
                               " wlan0: 0000   52.  -58.  -256    0   0\n");
    write("sys/class/hwmon/hwmon1/name", "rpi_volt\n");
    write("sys/class/hwmon/hwmon1/in0_lcrit_alarm", "1\n");
    EXPECT_EQ(read("memory") + ' ' + read("memory_used") + ' ' + read("memory_free") + ' ' +
                  read("swap") + ' ' + read("signal") + ' ' + read("undervoltage"),
              "75% 3.0G 1.0G 10% -58dBm 1");
}

TEST_F(Machine, TrafficIsARateAndAResetCounterIsNone) {
    Probe probe{"eth0", path};
    std::string all;
    for (const char* count : {"1000", "1741800", "5", "505"}) {
        write("sys/class/net/eth0/statistics/rx_bytes", count);
        probe.now += std::chrono::seconds(5);
        all += figure_named("rx")->read(probe).text + ' ';
    }
    EXPECT_EQ(all, "- 340K/s - 100B/s ");
}

TEST_F(Machine, AMountPointWithNoMountHasNoFigure) {
    write("etc/fstab", "nas:/ " + path + "/srv/nas nfs defaults 0 0\n");
    write("srv/nas/stray", "");
    std::filesystem::create_directories(path + "/mnt/usb");
    EXPECT_TRUE(read("disk:" + path + "/srv/nas").starts_with("- nothing is mounted"));
    EXPECT_TRUE(read("disk:" + path + "/mnt/usb").starts_with("- nothing is mounted"));
    EXPECT_TRUE(read("disk:" + path + "/srv").ends_with('%'));
    EXPECT_TRUE(read("disk: /").ends_with('%'));
}

TEST(Conditions, CompareNumbersAsNumbersAndTheRestAsText) {
    for (const auto& [text, value, holds] :
         std::vector<std::tuple<const char*, const char*, bool>>{{"a > 90", "100%", true},
                                                                 {"a>90%", "9", false},
                                                                 {"{A} <= -3", "-3.5°C", true},
                                                                 {"a < 10G", "900M", true},
                                                                 {"a = 1", "1.0", true},
                                                                 {"a == OK", "ok", true},
                                                                 {"a != 0", "-", true},
                                                                 {"a < 5", "-", false},
                                                                 {"a == 0", "-", false},
                                                                 {"a != -", "-", false},
                                                                 {"a == -", "-", true},
                                                                 {"a > 5", "text", false},
                                                                 {"a >= 22:00", "22:15", true},
                                                                 {"a >= 22:00", "09:15", false},
                                                                 {"a == 'x or y'", "x or y", true}})
        EXPECT_EQ(parse_condition(text).holds_for({value}), holds) << text << " of " << value;
    for (const char* text : {"", "a", "> 5", "a >", "a => 5", "a > b", "a == 1 && b == 2", "a ! 1"})
        EXPECT_THROW(parse_condition(text), Failure) << text;
}

} // namespace
} // namespace lcdctl::cli
