// SPDX-License-Identifier: MIT
#include "pages/page_files.hpp"

#include "input/lines.hpp"
#include "os/strings.hpp"
#include "pages/figures.hpp"
#include "program/failure.hpp"

#include <array>
#include <cstring>
#include <dirent.h>
#include <fcntl.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t most_pages = 64;
constexpr std::size_t most_bytes = 4096;
constexpr std::size_t most_rows = 32;
constexpr std::size_t longest_row = 256;

/// However fast files come and go, a folder is listed no more often than this.
constexpr auto between_scans = 100ms;

/// A page whose file has been emptied waits this long for its new text.
constexpr auto emptied_grace = 2s;

/// How often a folder that is missing is looked for.
constexpr auto missing_period = 10s;

/// Editors' and package managers' leavings, and the drafts of programs that rename.
bool is_draft(std::string_view name) {
    return name.starts_with('.') || name.starts_with('#') || name.ends_with('~') ||
           name.ends_with(".tmp") || name.find(".dpkg-") != std::string_view::npos;
}

/// Others write to the live folder. A link there could name a file that only this program may read.
bool is_page(const struct stat& file, bool live) {
    return S_ISREG(file.st_mode) &&
           (!live || (file.st_nlink == 1 && (file.st_mode & S_IRUSR) != 0));
}

Clock::duration age_of(const struct stat& file) {
    constexpr std::time_t decades = 50L * 365 * 24 * 3600;
    const auto now = std::chrono::system_clock::now().time_since_epoch();
    const std::time_t seconds = std::chrono::floor<std::chrono::seconds>(now).count();
    const auto written =
        std::clamp(file.st_mtim.tv_sec, seconds - std::min(decades, seconds), seconds + 1);
    return std::max<Clock::duration>(
        now - std::chrono::seconds(written) - std::chrono::nanoseconds(file.st_mtim.tv_nsec), 0s);
}

/// Live text is plain, so its braces are doubled.
std::string as_template(std::string_view text) {
    std::string doubled;
    for (const char c : text)
        doubled.append(c == '{' || c == '}' ? 2 : 1, c);
    return doubled;
}

std::optional<Template> parse_page(std::string_view bytes, bool live) try {
    std::vector<std::string> rows;
    int first_line = 0;
    for_each_line(bytes, [&](const Line& line) {
        if (!live && !is_utf8(line.text))
            throw Failure(", line " + std::to_string(line.number) +
                          ": not UTF-8; save the file in that encoding");
        const auto text = plain_text(with_question_marks(first_bytes(line.text, longest_row)));
        first_line = rows.empty() ? static_cast<int>(line.number) : first_line;
        if (rows.size() < most_rows && (!rows.empty() || !text.empty()))
            rows.push_back(live ? as_template(text) : text);
    });
    while (!rows.empty() && rows.back().empty())
        rows.pop_back();
    if (rows.empty())
        return std::nullopt;
    const Template page(join(rows, "\n"), first_line);
    Figures::check(page);
    return page;
} catch (const Error& error) {
    throw Failure(std::string(", ") + error.what());
}

} // namespace

PageFiles::PageFiles(std::vector<std::string> templates, std::string live,
                     std::chrono::milliseconds max_age)
    : templates_(std::move(templates)), live_(std::move(live)), max_age_(max_age),
      watcher_(inotify_init1(IN_CLOEXEC | IN_NONBLOCK)) {}

void PageFiles::take_events() {
    alignas(inotify_event) std::array<char, 1 << 14> bytes; // only the part that is read is used
    const auto size = read(watcher_.get(), bytes.data(), bytes.size());
    for (ssize_t at = 0; at < size;) {
        const auto* event = reinterpret_cast<const inotify_event*>(&bytes.at(at));
        at += static_cast<ssize_t>(sizeof(*event) + event->len);
        if (event->len == 0 || rewritten_.size() > most_pages)
            all_rewritten_ = true;
        else
            rewritten_.emplace(static_cast<const char*>(event->name));
        scan_due_ = std::min(scan_due_, scanned_ + between_scans);
    }
}

/// A file is read once its writer has closed it, and so never while it is being rewritten.
void PageFiles::watch(const std::string& folder) {
    constexpr auto events =
        IN_CLOSE_WRITE | IN_MOVED_TO | IN_MOVED_FROM | IN_DELETE | IN_ATTRIB | IN_MOVE_SELF;
    if (inotify_add_watch(watcher_.get(), folder.c_str(), events) < 0)
        scan_due_ = std::min(scan_due_, Clock::now() + missing_period);
}

/// Keeps the first files by name, so that a folder of any size takes the same memory.
void PageFiles::list(const std::string& folder, bool live, Files& files) {
    watch(folder);
    const auto close_folder = [](DIR* open) { closedir(open); };
    const std::unique_ptr<DIR, decltype(close_folder)> entries(opendir(folder.c_str()),
                                                               close_folder);
    Files found;
    while (const dirent* entry = entries ? readdir(entries.get()) : nullptr) {
        const std::string name = static_cast<const char*>(entry->d_name);
        struct stat file {};
        if (is_draft(name) || (found.size() == most_pages && name > found.rbegin()->first.first) ||
            fstatat(dirfd(entries.get()), name.c_str(), &file, live ? AT_SYMLINK_NOFOLLOW : 0) !=
                0 ||
            !is_page(file, live) || (live && max_age_ > 0s && age_of(file) >= max_age_))
            continue;
        const auto path = std::string(folder).append("/").append(name);
        found[{name, path}] = {path, live};
        if (found.size() > most_pages)
            found.erase(std::prev(found.end()));
    }
    files.merge(found);
}

PageFile PageFiles::load(const File& file) try {
    const Descriptor input(file.path,
                           O_RDONLY | O_NONBLOCK | O_NOCTTY | (file.live ? O_NOFOLLOW : 0));
    struct stat kind {};
    std::string bytes(most_bytes + 1, '\0');
    const bool opened = input && fstat(input.get(), &kind) == 0;
    if (opened && !is_page(kind, file.live))
        throw Failure(" is not a plain file; name a page or a folder of them");
    const auto size = opened ? read(input.get(), bytes.data(), bytes.size()) : -1;
    if (size < 0)
        throw Failure(" cannot be read: " + reason(errno) + "; let this user read it");
    if (!file.live && static_cast<std::size_t>(size) > most_bytes)
        throw Failure(" is too long for a page; keep it within 4096 bytes");
    bytes.resize(size);
    return {parse_page(bytes, file.live),
            file.live && max_age_ > 0s ? Clock::now() + max_age_ - age_of(kind) : never};
} catch (const Failure& failure) {
    complain(file.path + failure.what());
    had_mistakes_ = had_mistakes_ || !file.live;
    return {};
}

void PageFiles::scan() {
    scanned_ = Clock::now();
    scan_due_ = never;
    Files files;
    for (const auto& path : templates_) {
        if (exists(path + "/.") || path.ends_with('/')) {
            list(path, false, files);
        } else {
            watch(directory_of(path));
            files[{base_name(path), path}] = {path, false};
        }
    }
    has_templates_ = !files.empty();
    if (!live_.empty())
        list(live_, true, files);

    Pages pages;
    for (const auto& [key, file] : files) {
        const auto old = pages_.find(key);
        const bool known = old != pages_.end() && scanned_ < old->second.expires;
        PageFile page =
            known && !all_rewritten_ && !rewritten_.contains(key.first) ? old->second : load(file);
        if (known && file.live && !page.text && old->second.text)
            page = {old->second.text, std::min(old->second.expires, scanned_ + emptied_grace)};
        scan_due_ = std::min(scan_due_, std::max(page.expires, scanned_ + between_scans));
        pages[key] = std::move(page);
    }
    pages_ = std::move(pages);
    rewritten_.clear();
    all_rewritten_ = false;
}

bool PageFiles::refresh() {
    if (Clock::now() < scan_due_)
        return false;
    scan();
    return true;
}

} // namespace lcdctl::cli
