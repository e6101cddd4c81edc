// SPDX-License-Identifier: MIT
// The pages that there are: templates that the user has named, and a live folder's plain text.
#pragma once

#include "input/template.hpp"
#include "input/waiting.hpp"
#include "program/output.hpp"

#include <map>
#include <set>

namespace lcdctl::cli {

struct Page {
    std::vector<Template> rows; ///< none if it is left out
    Moment expires = never;
};

/// By file name and then by path, which is the order of their turns.
using Pages = std::map<std::pair<std::string, std::string>, Page>;

class Shelf {
public:
    /// `templates` are files or folders. `live` may be empty, and so may `max_age` be zero.
    Shelf(std::vector<std::string> templates, std::string live, std::chrono::milliseconds max_age);

    /// Readable when a file has changed.
    [[nodiscard]] int descriptor() const { return watcher_.get(); }

    /// Takes in what has changed, and gives the time at which it must be called again.
    Moment refresh();

    [[nodiscard]] const Pages& pages() const { return pages_; }
    [[nodiscard]] bool has_templates() const { return has_templates_; }
    [[nodiscard]] bool had_mistakes() const { return had_mistakes_; }

private:
    struct File {
        std::string path;
        bool live;
    };
    using Files = std::map<Pages::key_type, File>;

    void take_events();
    void watch(const std::string& folder);
    void list(const std::string& folder, bool live, Files& files);
    void scan();
    Page load(const File& file);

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
