// SPDX-License-Identifier: MIT
// File systems and RAID arrays.
#include "figures/readers.hpp"
#include "os/files.hpp"
#include "os/strings.hpp"
#include "program/failure.hpp"

#include <algorithm>
#include <array>
#include <fcntl.h>
#include <mntent.h>
#include <sys/stat.h>
#include <sys/statvfs.h>

namespace lcdctl::cli::figure {
namespace {

bool is_in_table(const std::string& table, const std::string& path) {
    FILE* const file = setmntent(table.c_str(), "re");
    if (file == nullptr)
        return false;
    bool listed = false;
    mntent entry{};
    std::array<char, 4096> line{};
    while (!listed && getmntent_r(file, &entry, line.data(), line.size()) != nullptr)
        listed = entry.mnt_dir == path || entry.mnt_dir == path + '/';
    endmntent(file);
    return listed;
}

/// Any other folder has the figures of the file system that holds it.
bool lacks_its_mount(Probe& probe, const std::string& path) {
    if (path == "/")
        return false;
    if (is_in_table("/proc/self/mounts", path)) {
        probe.found = path;
        return false;
    }
    const bool for_mounts = path.starts_with(probe.root + "/mnt/") ||
                            path.starts_with(probe.root + "/media/") ||
                            path.starts_with(probe.root + "/run/media/");
    struct stat folder {};
    struct stat top {};
    return probe.found == path || is_in_table(probe.root + "/etc/fstab", path) ||
           (for_mounts && list_directory(path).empty() && stat(path.c_str(), &folder) == 0 &&
            stat((probe.root + '/').c_str(), &top) == 0 && folder.st_dev == top.st_dev);
}

struct Usage {
    double used;
    double free; ///< for an ordinary user, as df counts it
};

Usage usage(Probe& probe) {
    const std::string path = probe.argument.empty() ? "/" : probe.argument;
    struct statvfs space {};
    if (statvfs(path.c_str(), &space) != 0)
        throw Failure("cannot reach " + path + ": " + reason(errno));
    if (space.f_blocks == 0)
        throw Failure(path + " is not on a disk");
    if (lacks_its_mount(probe, real_path(path)))
        throw Failure("nothing is mounted at " + path);
    const auto block = static_cast<double>(space.f_frsize);
    return {static_cast<double>(space.f_blocks - space.f_bfree) * block,
            static_cast<double>(space.f_bavail) * block};
}

} // namespace

Value disk(Probe& probe) {
    const auto [used, free] = usage(probe);
    return percentage(used, std::max(used + free, 1.0));
}

Value disk_used(Probe& probe) {
    const auto [used, free] = usage(probe);
    return in_form(used, "bytes", used + free);
}

Value disk_free(Probe& probe) {
    const auto [used, free] = usage(probe);
    return in_form(free, "bytes", used + free);
}

/// Of that array, or the worst of all.
Value md(Probe& probe) {
    enum State { none, ok, rebuilding, degraded, failed };
    constexpr std::array names{"-", "ok", "rebuilding", "degraded", "failed"};
    const std::string disks = probe.root + "/sys/block/";
    State worst = none;
    for (const auto& array : probe.argument.empty()
                                 ? numbered_entries(disks, "md")
                                 : std::vector{base_name(real_path(probe.argument))}) {
        const std::string folder = disks + array + "/md/";
        const std::string state = read_value(folder + "array_state");
        // A container of the firmware's RAID is always inactive, and its members are listed too.
        const std::string metadata = read_value(folder + "metadata_version");
        if (state.empty() || state == "clear" || metadata == "external:imsm" ||
            metadata == "external:ddf")
            continue;
        worst = std::max(worst, state == "inactive" || state == "broken"          ? failed
                                : number_in(folder + "degraded").value_or(0) == 0 ? ok
                                : read_value(folder + "sync_action") == "recover" ? rebuilding
                                                                                  : degraded);
    }
    return {names.at(worst)};
}

} // namespace lcdctl::cli::figure
