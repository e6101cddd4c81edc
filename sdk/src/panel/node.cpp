// SPDX-License-Identifier: MIT
#include "panel/node.hpp"

#include <lcdctl/error.hpp>
#include <lcdctl/panels.hpp>

#include <array>
#include <filesystem>
#include <fstream>

#include <fcntl.h>
#include <grp.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

namespace lcdctl {
namespace {

[[noreturn]] void fail(int number, const std::string& path, const std::string& cause,
                       std::string_view cure) {
    throw Error(number, path, cause + "; " + std::string(cure));
}

/// The group that can use the node, if there is one besides root's.
std::optional<std::string> group_of(const std::string& path) {
    struct stat node {};
    if (::stat(path.c_str(), &node) != 0 || node.st_gid == 0 || (node.st_mode & S_IWGRP) == 0) {
        return std::nullopt;
    }
    std::array<char, 4096> strings{};
    group entry{};
    group* found = nullptr;
    ::getgrgid_r(node.st_gid, &entry, strings.data(), strings.size(), &found);
    return found != nullptr ? found->gr_name : std::to_string(node.st_gid);
}

[[noreturn]] void fail_to_open(int number, const std::string& path, const NodeKind& kind) {
    switch (number) {
    case EACCES:
    case EPERM:
        if (const auto group = group_of(path)) {
            fail(number, path, "permission denied",
                 "join the group " + *group + " (sudo usermod -aG " + *group +
                     " $USER) and log in again");
        }
        fail(number, path, "permission denied",
             "use sudo, or install the udev rule that gives it to the group " +
                 std::string(kind.usual_group) + " and join that");
    case ENOENT:
    case ENXIO:
    case ENODEV:
        fail(number, path, "no such device", kind.if_missing);
    default:
        fail(number, path, "cannot be opened: " + std::generic_category().message(number),
             kind.if_foreign);
    }
}

/// For a driver with no class in sysfs, and for containers that have no sysfs.
std::string owner_of_major(unsigned wanted) {
    std::ifstream devices("/proc/devices");
    std::string line;
    std::getline(devices, line);
    unsigned number = 0;
    // The heading of the block devices ends the loop.
    while (devices >> number >> line) {
        if (number == wanted) {
            return line;
        }
    }
    return {};
}

} // namespace

std::string check_node(const std::string& path, const NodeKind& kind) {
    struct stat node {};
    if (::stat(path.c_str(), &node) != 0) {
        fail_to_open(errno, path, kind);
    }
    const std::string noun(kind.noun);
    if (S_ISREG(node.st_mode)) {
        fail(ENOTTY, path, "is a regular file, not " + noun,
             path.starts_with("/dev/")
                 ? "if an early 'echo >' left it there, remove it and reboot or attach again"
                 : kind.if_foreign);
    }
    if (!S_ISCHR(node.st_mode)) {
        refuse_node(path, kind);
    }

    std::string sysfs = "/sys/dev/char/" + std::to_string(major(node.st_rdev)) + ":" +
                        std::to_string(minor(node.st_rdev));
    std::error_code unknown;
    std::string owner = std::filesystem::read_symlink(sysfs + "/subsystem", unknown).filename();
    if (unknown) {
        owner = owner_of_major(major(node.st_rdev));
    }
    if (!owner.empty() && owner != kind.subsystem) {
        fail(ENOTTY, path, "belongs to another driver (" + owner + "), and is not " + noun,
             kind.if_foreign);
    }
    return sysfs;
}

Descriptor open_node(const std::string& path, const NodeKind& kind, int flags) {
    check_node(path, kind);
    Descriptor node(path, flags);
    if (!node) {
        fail_to_open(errno, path, kind);
    }
    return node;
}

std::string panel_path(std::string_view device) {
    std::string name = device.empty() ? default_device() : std::string(device);
    std::error_code absent;
    if (name.starts_with(sim_prefix) || name.find('/') != std::string::npos ||
        std::filesystem::is_character_file(name, absent)) {
        return name;
    }
    if (name.starts_with("lcd") && to_number(name.substr(3), 10)) {
        return "/dev/" + name;
    }
    const std::string node = read_value("/sys/kernel/config/lcdctl/" + name + "/node");
    return node.empty() ? name : "/dev/" + node;
}

void refuse_node(const std::string& path, const NodeKind& kind) {
    fail(ENOTTY, path, "is not " + std::string(kind.noun), kind.if_foreign);
}

} // namespace lcdctl
