// SPDX-License-Identifier: MIT
// The pages that there are: templates that the user has named, and a live folder's plain text.
#pragma once

#include "os/wait.hpp"
#include "program/output.hpp"

#include <lcdctl/template.hpp>
#include <map>
#include <set>

namespace lcdctl::cli {

struct PageFile {
    std::optional<Template> text; ///< none if it is empty, or has a mistake
    Moment expires = never;
};

class PageFiles {
public:
    /// By file name and then by path, which is the order of their turns.
    using Pages = std::map<std::pair<std::string, std::string>, PageFile>;

    /// `templates` are files or folders. `live` may be empty, and so may `max_age` be zero.
    PageFiles(std::vector<std::string> templates, std::string live,
              std::chrono::milliseconds max_age);

    /// Readable when a file has changed.
    [[nodiscard]] int descriptor() const { return watcher_.get(); }

    /// Notes which files those are.
    void take_events();

    /// Reads what has changed, if that is due. False if nothing was.
    bool refresh();
    [[nodiscard]] Moment next_refresh() const { return scan_due_; }

    [[nodiscard]] const Pages& pages() const { return pages_; }
    [[nodiscard]] bool has_templates() const { return has_templates_; }
    [[nodiscard]] bool had_mistakes() const { return had_mistakes_; }

private:
    struct File {
        std::string path;
        bool live;
    };
    using Files = std::map<Pages::key_type, File>;

    void watch(const std::string& folder);
    void list(const std::string& folder, bool live, Files& files);
    void scan();
    PageFile load(const File& file);

    std::vector<std::string> templates_;
    std::string live_;
    std::chrono::milliseconds max_age_;
    Descriptor watcher_;
    Pages pages_;
    std::set<std::string> rewritten_; ///< names that have been closed or moved in since the scan
    bool all_rewritten_ = false;
    bool has_templates_ = false;
    bool had_mistakes_ = false;
    Moment scan_due_{};
    Moment scanned_{};
};

} // namespace lcdctl::cli
