// SPDX-License-Identifier: MIT
#include "pages/page_files.hpp"

#include "os/files.hpp"
#include "pages/page_text.hpp"
#include "pages/posts.hpp"

#include <array>
#include <dirent.h>
#include <fcntl.h>
#include <set>
#include <sys/inotify.h>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t most_files = 64;
constexpr std::size_t longest_dashboard = 1 << 16;

/// However fast files come and go, a folder is listed no more often than this.
constexpr auto between_scans = 100ms;

/// A file is read when its writer closes it or, as tee never does, this long after a write.
constexpr auto writing_time = 250ms;

/// A page whose file has been emptied waits this long for its new text.
constexpr auto emptied_grace = 2s;

/// How often a folder that cannot be watched is listed.
constexpr auto unwatched_period = 1s;

/// Keeps the first by name, so that a folder of any size takes the same memory.
std::set<std::string> first_names(const std::string& folder,
                                  const std::function<bool(const std::string&)>& wanted) {
    const auto close_folder = [](DIR* open) { closedir(open); };
    const std::unique_ptr<DIR, decltype(close_folder)> entries(opendir(folder.c_str()),
                                                               close_folder);
    std::set<std::string> names;
    while (const dirent* entry = entries ? readdir(entries.get()) : nullptr) {
        const std::string name = static_cast<const char*>(entry->d_name);
        if (is_draft(name) || (names.size() == most_files && name > *names.rbegin()) ||
            !wanted(name))
            continue;
        names.insert(name);
        if (names.size() > most_files)
            names.erase(std::prev(names.end()));
    }
    return names;
}

std::string distrust_of(const std::string& path, const struct stat& file, const std::string& live) {
    for (const auto& folder : {live, default_live_folder()}) {
        for (const auto& place : {real_path(path), real_path(directory_of(path)) + '/'}) {
            if (place.starts_with(real_path(folder) + '/'))
                return "the file is in the live folder; move it to /etc/lcdctl";
        }
    }
    if (file.st_uid != 0 && file.st_uid != geteuid())
        return "another user owns the file; give it to root with chown";
    if ((file.st_mode & (S_IWGRP | S_IWOTH)) != 0)
        return "others can write to the file; stop that with chmod go-w";
    return {};
}

} // namespace

PageFiles::PageFiles(Places places)
    : places_(std::move(places)), watcher_(inotify_init1(IN_CLOEXEC | IN_NONBLOCK)) {}

void PageFiles::take_events(const std::function<void(const std::string&)>& posted) {
    alignas(inotify_event) std::array<char, 1 << 14> bytes; // only the part that is read is used
    const auto size = read(watcher_.get(), bytes.data(), bytes.size());
    for (ssize_t at = 0; at < size;) {
        const auto* event = reinterpret_cast<const inotify_event*>(&bytes.at(at));
        at += static_cast<ssize_t>(sizeof(*event) + event->len);
        const std::string name = event->len > 0 ? static_cast<const char*>(event->name) : "";
        const bool unfinished =
            (event->mask & (IN_MODIFY | IN_CREATE)) != 0 && (event->mask & IN_ISDIR) == 0;
        if (name.ends_with(value_suffix))
            posted(name.substr(0, name.size() - value_suffix.size()));
        scan_due_ =
            std::min(scan_due_, std::max(unfinished ? Clock::now() + writing_time : Moment(),
                                         scanned_ + between_scans));
    }
}

void PageFiles::watch(const std::string& folder, std::uint32_t more_events) {
    constexpr std::uint32_t arrivals = IN_MASK_ADD | IN_CREATE | IN_MOVED_TO | IN_MOVE_SELF;
    std::uint32_t events =
        arrivals | more_events | IN_CLOSE_WRITE | IN_MOVED_FROM | IN_DELETE | IN_ATTRIB;
    // A folder that is missing is awaited in the nearest one above it.
    for (auto place = folder; inotify_add_watch(watcher_.get(), place.c_str(), events) < 0;) {
        if (errno != ENOENT || place == directory_of(place)) {
            scan_due_ = std::min(scan_due_, scanned_ + unwatched_period);
            return;
        }
        place = directory_of(place);
        events = arrivals;
    }
}

void PageFiles::add_named(Files& files, const std::string& path, PageFile::Kind kind) {
    // An edit of a link's target happens in the target's folder.
    watch(directory_of(path));
    watch(directory_of(real_path(path)));
    const bool dashboard = kind == PageFile::Kind::dashboard;
    const std::size_t limit = dashboard ? longest_dashboard : longest_page;
    const Descriptor input(path, O_RDONLY | O_NONBLOCK | O_NOCTTY);
    if (!input && errno == ENOENT && dashboard && places_.dashboard_is_optional)
        return;
    struct stat status {};
    const bool opened = input && fstat(input.get(), &status) == 0;
    const auto bytes =
        opened && S_ISREG(status.st_mode) ? read_rest(input.get(), limit) : std::nullopt;
    const int error = errno;
    PageFile& file = files[{base_name(path), path}] = {kind, path, bytes.value_or("")};
    if (opened && !S_ISREG(status.st_mode))
        file.trouble = "not a plain file; name a page or a folder of them";
    else if (!bytes && error == EFBIG)
        file.trouble = "too long; keep it within " + std::to_string(limit) + " bytes";
    else if (!bytes)
        file.trouble = "cannot be read: " + reason(error) + "; let this user read it";
    else if (dashboard)
        file.distrust = distrust_of(path, status, places_.live);
}

/// Of a post and a file with one name, the newer is the page.
void PageFiles::add_live(Files& files, const std::string& name, bool posted) {
    const auto text = posted ? read_post(places_.live, name + std::string(page_suffix))
                             : read_live_file(places_.live, name);
    const int error = errno;
    const Files::key_type key{name, places_.live};
    PageFile file{PageFile::Kind::live, places_.live + '/' + name};
    if (!text) {
        file.trouble = "cannot be read: " + reason(error) + "; post it with 'lcdctl page' instead";
        if (error == EACCES)
            files.emplace(key, file);
        return;
    }
    file.bytes = text->text;
    file.stamp = text->stamp;
    // An age is worked out once, since the wall clock may be set later.
    const auto old = files_.find(key);
    const bool known = old != files_.end();
    file.written =
        known && old->second.stamp == file.stamp ? old->second.written : scanned_ - text->age;
    file.expires = after(places_.max_age > 0s ? std::min(places_.max_age, text->life) : text->life,
                         file.written);
    if (known && plain_rows(file.bytes).empty() && scanned_ < file.written + emptied_grace) {
        file.bytes = old->second.bytes;
        scan_due_ = std::min(scan_due_, file.written + emptied_grace);
    }
    if (const auto [other, added] = files.emplace(key, file);
        !added && (!other->second.trouble.empty() || other->second.written < file.written))
        other->second = file;
}

bool PageFiles::scan(Moment now) {
    scanned_ = now;
    scan_due_ = never;
    Files files;
    struct stat status {};
    for (const auto& path : places_.templates) {
        if (!exists(path + "/.") && !path.ends_with('/')) {
            add_named(files, path, PageFile::Kind::page);
            continue;
        }
        const std::string folder = path.ends_with('/') ? path : path + '/';
        watch(folder);
        for (const auto& name : first_names(folder, [&](const std::string& each) {
                 return stat((folder + each).c_str(), &status) == 0 && S_ISREG(status.st_mode);
             }))
            add_named(files, folder + name, PageFile::Kind::page);
    }
    if (!places_.dashboard.empty())
        add_named(files, places_.dashboard, PageFile::Kind::dashboard);

    const std::string posts = (places_.live + '/').append(posts_folder);
    watch(places_.live, IN_MODIFY);
    watch(posts);
    if (places_.shows_live_pages) {
        // Those that have expired must not use up the places of the others.
        for (const auto& name : first_names(places_.live, [&](const std::string& each) {
                 return lstat((places_.live + '/' + each).c_str(), &status) == 0 &&
                        is_plain_live_file(status) &&
                        (places_.max_age == 0s || age_of(status) < places_.max_age ||
                         files_.contains({each, places_.live}));
             }))
            add_live(files, name, false);
        for (const auto& name : first_names(posts, [&](const std::string& each) {
                 const auto page =
                     each.ends_with(page_suffix) ? read_post(places_.live, each) : std::nullopt;
                 return page &&
                        std::chrono::floor<std::chrono::milliseconds>(page->age) < page->life;
             }))
            add_live(files, name.substr(0, name.size() - page_suffix.size()), true);
    }
    return std::exchange(files_, files) != files;
}

} // namespace lcdctl::cli
