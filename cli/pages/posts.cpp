// SPDX-License-Identifier: MIT
// A post's first line is "BOOT-ID WRITTEN LIFE": microseconds since boot, and milliseconds. So
// setting the clock changes no age.
#include "pages/posts.hpp"

#include "os/strings.hpp"
#include "program/failure.hpp"

#include <algorithm>
#include <fcntl.h>
#include <lcdctl/types.hpp>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

using std::chrono::microseconds;

microseconds since_boot() {
    timespec time{};
    clock_gettime(CLOCK_BOOTTIME, &time);
    return std::chrono::seconds(time.tv_sec) + microseconds(time.tv_nsec / 1000);
}

const std::string& boot_id() {
    static const std::string id = '@' + read_value("/proc/sys/kernel/random/boot_id");
    return id;
}

std::string posts_path(const std::string& live) {
    return (live + '/').append(posts_folder);
}

Descriptor open_posts(const std::string& live) {
    return {posts_path(live), O_RDONLY | O_DIRECTORY | O_NOFOLLOW};
}

Failure cannot_post(const std::string& live, int error) {
    const char* cure = error == EACCES || error == EPERM ? "join the group lcd, or use sudo"
                       : error == ENOENT ? "install the service, or make a folder and name it in "
                                           "LCDCTL_LIVE"
                       : error == ENOSPC ? "free some space"
                                         : "remove what is in the way in its .posts";
    return Failure{"cannot post in " + live + ": " + reason(error) + "; " + cure};
}

/// Whoever may write to the live folder may replace any post.
Descriptor make_posts(const std::string& live) {
    struct stat parent {};
    if (stat(live.c_str(), &parent) != 0)
        throw cannot_post(live, errno);
    const bool is_new = mkdir(posts_path(live).c_str(), 0700) == 0;
    if (!is_new && errno != EEXIST)
        throw cannot_post(live, errno);
    Descriptor folder = open_posts(live);
    if (!folder)
        throw cannot_post(live, errno);
    // Only root can give it to the live folder's owner.
    if (is_new && ((fchown(folder.get(), parent.st_uid, parent.st_gid) != 0 && errno != EPERM) ||
                   fchmod(folder.get(), parent.st_mode & 02775) != 0))
        throw cannot_post(live, errno);
    return folder;
}

std::optional<LiveText> read_in(const Descriptor& folder, const std::string& name,
                                std::size_t limit) {
    if (!folder)
        return std::nullopt;
    const Descriptor input(openat(folder.get(), name.c_str(),
                                  O_RDONLY | O_NONBLOCK | O_NOCTTY | O_NOFOLLOW | O_CLOEXEC));
    struct stat file {};
    if (!input || fstat(input.get(), &file) != 0)
        return std::nullopt;
    errno = EINVAL;
    std::string bytes(limit, '\0');
    const auto size = is_plain_live_file(file) ? read(input.get(), bytes.data(), limit) : -1;
    if (size < 0)
        return std::nullopt;
    return LiveText{bytes.substr(0, size),
                    std::to_string(file.st_mtim.tv_sec) + '.' +
                        std::to_string(file.st_mtim.tv_nsec),
                    age_of(file), forever};
}

} // namespace

std::string default_live_folder() {
    const std::string named = environment("LCDCTL_LIVE");
    return named.empty() ? "/run/lcdctl/pages" : named;
}

bool is_draft(std::string_view name) {
    return name.starts_with('.') || name.starts_with('#') || name.ends_with('~') ||
           name.ends_with(".tmp") || name.find(".dpkg-") != std::string_view::npos;
}

bool is_value_name(std::string_view name) {
    constexpr std::size_t longest = 32;
    return !name.empty() && name.size() <= longest && name[0] >= 'a' &&
           name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") == name.npos;
}

void leave_post(const std::string& live, const std::string& file, std::string_view text,
                std::chrono::milliseconds life) {
    const Descriptor folder = make_posts(live);
    const std::string written = std::to_string(since_boot().count());
    const std::string draft = '.' + std::to_string(getpid()) + '-' + written;
    const Descriptor output(
        openat(folder.get(), draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600));
    if (!output)
        throw cannot_post(live, errno);
    const auto head = boot_id() + ' ' + written + ' ' + std::to_string(life.count()) + '\n';
    // Whatever the umask, the service must be able to read it.
    if (!write_all(output.get(), head + std::string(text)) || fchmod(output.get(), 0644) != 0 ||
        renameat(folder.get(), draft.c_str(), folder.get(), file.c_str()) != 0) {
        const int error = errno;
        unlinkat(folder.get(), draft.c_str(), 0);
        throw cannot_post(live, error);
    }
}

void remove_post(const std::string& live, const std::string& file) {
    const Descriptor folder = open_posts(live);
    if ((!folder || unlinkat(folder.get(), file.c_str(), 0) != 0) && errno != ENOENT)
        throw cannot_post(live, errno);
}

bool is_plain_live_file(const struct stat& file) {
    // A file that has just been replaced has no links left.
    return S_ISREG(file.st_mode) && file.st_nlink <= 1 && (file.st_mode & S_IRUSR) != 0;
}

std::optional<LiveText> read_live_file(const std::string& live, const std::string& file) {
    return read_in({live, O_RDONLY | O_DIRECTORY}, file, longest_page);
}

std::optional<LiveText> read_post(const std::string& live, const std::string& file) {
    constexpr std::size_t longest_head = 128;
    auto found = read_in(open_posts(live), file, longest_head + longest_page);
    if (!found)
        return found;
    found->stamp = found->text.substr(0, found->text.find('\n'));
    found->text.erase(0, found->stamp.size() + 1);
    const auto words = split(found->stamp, " ");
    const auto written = words.size() >= 3 ? to_number(words[1], 10) : std::nullopt;
    const auto life = words.size() >= 3 ? to_number(words[2], 10) : std::nullopt;
    errno = EINVAL;
    if (!written || !life || std::cmp_greater(*life, forever.count()))
        return std::nullopt;
    found->life = std::chrono::milliseconds(*life);
    if (const auto now = since_boot();
        words[0] == boot_id() && std::cmp_less_equal(*written, now.count()))
        found->age = now - microseconds(*written);
    return found;
}

Clock::duration age_of(const struct stat& file) {
    constexpr std::time_t decades = 50L * 365 * 24 * 3600;
    const auto now = std::chrono::system_clock::now().time_since_epoch();
    const std::time_t seconds = std::chrono::floor<std::chrono::seconds>(now).count();
    const auto written =
        std::clamp(file.st_mtim.tv_sec, seconds - std::min(decades, seconds), seconds + 1);
    return std::max<Clock::duration>(
        now - std::chrono::seconds(written) - std::chrono::nanoseconds(file.st_mtim.tv_nsec), {});
}

} // namespace lcdctl::cli
