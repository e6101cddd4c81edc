// SPDX-License-Identifier: MIT
// The files that pages come from, read again whenever they change: templates, a dashboard, and
// what scripts leave in the live folder.
#pragma once

#include "os/wait.hpp"

#include <functional>
#include <map>
#include <string>

namespace lcdctl::cli {

struct Places {
    std::vector<std::string> templates{}; ///< files or folders
    std::string dashboard{};              ///< empty for none
    bool dashboard_is_optional = false;
    std::string live{};           ///< posted values always come from here
    bool shows_live_pages = true; ///< and pages do
    std::chrono::milliseconds max_age{0};
};

struct PageFile {
    enum class Kind { page, dashboard, live };

    Kind kind = Kind::page;
    std::string path{};
    std::string bytes{};
    std::string trouble{};  ///< why it could not be read
    std::string distrust{}; ///< why a dashboard may run no commands

    // Of a live page.
    std::string stamp{};
    Moment written{};
    Moment expires = never;

    bool operator==(const PageFile&) const = default;
};

class PageFiles {
public:
    /// By file name and then by folder, which is the order of their turns.
    using Files = std::map<std::pair<std::string, std::string>, PageFile>;

    explicit PageFiles(Places places);

    /// Readable when a file has changed; -1 if the system has no watcher to give.
    [[nodiscard]] int descriptor() const { return watcher_.get(); }

    /// Calls `posted` with the name of each value that has been set.
    void take_events(const std::function<void(const std::string&)>& posted);

    /// Reads the files, and gives whether any has changed.
    bool scan(Moment now);
    [[nodiscard]] Moment next_scan() const { return scan_due_; }

    [[nodiscard]] const Files& files() const { return files_; }

private:
    void watch(const std::string& folder, std::uint32_t more_events = 0);
    void add_named(Files& files, const std::string& path, PageFile::Kind kind);
    void add_live(Files& files, const std::string& name, bool posted);

    Places places_;
    Descriptor watcher_;
    Files files_;
    Moment scan_due_{};
    Moment scanned_{};
};

} // namespace lcdctl::cli
