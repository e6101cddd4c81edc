// SPDX-License-Identifier: MIT
// All that "lcdctl pages" shows and does, as handlers of a runner.
#pragma once

#include "dashboard/actions.hpp"
#include "dashboard/alerts.hpp"
#include "dashboard/light.hpp"
#include "pages/page_files.hpp"

#include <lcdctl/pages.hpp>
#include <set>

namespace lcdctl::cli {

/// What the files ask for, before complete(). Live pages are not part of it.
Plan plan_of(const PageFiles::Files& files);

/// For each name in that plan that is nothing's and has never been set: most are typing mistakes.
std::vector<FileMistake> unknown_names(const Plan& plan, const std::string& live);

struct DashboardOptions {
    Places places{};
    bool has_built_in_page = false; ///< for when the user has no page
    LayerOptions rows{};
    Duration turn{4000};
    /// It stops the runner after this many turns; with 0, after each page has had one.
    std::optional<int> turns{};
    Keypad* keypad = nullptr; ///< its presses are handed to the driver
    std::function<void(const KeyEvent&)> unmapped{};
};

class Dashboard {
public:
    /// The display and the runner must outlive it.
    Dashboard(Display& display, Runner& runner, DashboardOptions options);
    Dashboard(const Dashboard&) = delete;
    Dashboard& operator=(const Dashboard&) = delete;
    ~Dashboard();

    [[nodiscard]] bool had_mistakes() const { return had_mistakes_; }

private:
    Moment update(Moment now);
    void watch_clock();
    void take_files();
    void take_mistakes();
    Moment take_pages(Moment now);
    void add_live_pages(std::vector<Page>& pages, Moment now, Moment& due) const;
    [[nodiscard]] Page page_of(std::string name, const Template& text, Duration time) const;
    void arrange();
    void press(const KeyEvent& event);

    Display& display_;
    Runner& runner_;
    DashboardOptions options_;
    Display area_;
    PageFiles files_;
    Descriptor clock_; ///< readable when the clock is set
    Plan plan_;
    std::vector<FileMistake> mistakes_;
    std::vector<NameUse> unset_; ///< posted values that the file does not declare
    std::set<std::string> logged_;
    bool had_mistakes_ = false;

    Values values_;
    Alerts alerts_;
    Actions actions_;
    LightKeeper light_;

    Pages pages_;
    std::set<std::string> conditional_; ///< the pages whose conditions hold
    bool has_pages_ = false;
    Moment pages_due_{};
    std::optional<Moment> shows_by_; ///< the end of the wait for first readings
    bool started_ = false;

    Menu menu_;
    bool in_menu_ = false;
    std::optional<Display> pages_layer_;
    std::optional<Display> menu_layer_;
    const Display* shown_ = nullptr;
};

} // namespace lcdctl::cli
