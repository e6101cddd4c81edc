// SPDX-License-Identifier: MIT
#include "dashboard/dashboard.hpp"

#include "figures/table.hpp"
#include "pages/posts.hpp"
#include "program/output.hpp"

#include <algorithm>
#include <lcdctl/utf8.hpp>
#include <limits>
#include <sys/timerfd.h>

namespace lcdctl::cli {
namespace {

using namespace std::chrono_literals;

constexpr int dashboard_menu_priority = 4;
constexpr auto menu_patience = 30s;
constexpr auto page_change_lasts = 10s;
constexpr std::size_t most_mistakes_shown = 3;

std::vector<NameUse> undeclared(const Plan& plan) {
    std::vector<NameUse> uses;
    std::ranges::copy_if(plan.uses, std::back_inserter(uses), [&](const NameUse& each) {
        return !plan.values.contains(each.use.name) && figure_named(each.use.name) == nullptr;
    });
    return uses;
}

std::vector<FileMistake> never_set(const std::vector<NameUse>& uses, const std::string& live) {
    std::vector<FileMistake> mistakes;
    for (const auto& [use, path] : uses) {
        if (!read_post(live, use.name + std::string(value_suffix)))
            mistakes.push_back({path, use.line,
                                "unknown name " + quote(use.name) +
                                    "; see 'lcdctl pages --list', give it a value with 'lcdctl "
                                    "set', or add " +
                                    use.name + " = {} to a dashboard's [values]"});
    }
    return mistakes;
}

} // namespace

Plan plan_of(const PageFiles::Files& files) {
    Plan plan;
    for (const auto& [key, file] : files) {
        if (file.kind == PageFile::Kind::dashboard)
            plan = read_dashboard(file.bytes, file.path, file.distrust);
    }
    for (const auto& [key, file] : files) {
        if (file.kind != PageFile::Kind::live && !file.trouble.empty())
            plan.mistakes.push_back({file.path, 0, file.trouble});
        try {
            if (const auto text = file.kind == PageFile::Kind::page
                                      ? parse_page_file(file.bytes, file.path)
                                      : std::nullopt) {
                plan.use(text->uses(), file.path);
                plan.pages.push_back({key.first + '/' + file.path, *text});
            }
        } catch (const FileMistake& mistake) {
            plan.mistakes.push_back(mistake);
        }
    }
    return plan;
}

std::vector<FileMistake> unknown_names(const Plan& plan, const std::string& live) {
    return never_set(undeclared(plan), live);
}

Dashboard::Dashboard(Display& display, Runner& runner, DashboardOptions options)
    : display_(display), runner_(runner), options_(std::move(options)),
      area_(display.window(options_.rows.corner,
                           options_.rows.rows > 0 ? options_.rows.rows : display.rows(),
                           display.columns())),
      files_(options_.places), clock_(timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC | TFD_NONBLOCK)),
      values_(runner, display.device(), options_.places.live), alerts_(area_, runner, values_),
      actions_(area_, runner, values_), light_(display) {
    runner.on_readable(files_.descriptor(), [this] {
        files_.take_events(
            [this](const std::string& name) { values_.hurry(SourcePlan::Kind::posted, name); });
    });
    watch_clock();
    runner.on_readable(clock_.get(), [this] {
        watch_clock();
        values_.hurry(SourcePlan::Kind::figure);
        light_.hurry();
    });
    runner.on_update([this](Moment now) { return update(now); });
}

Dashboard::~Dashboard() {
    runner_.on_update({});
    runner_.on_readable(files_.descriptor(), {});
    runner_.on_readable(clock_.get(), {});
    runner_.hide();
    try {
        runner_.on_key(display_, {});
    } catch (const Error&) {
        // The panel has gone, and takes no keys.
    }
}

/// A timer that never expires, and is cancelled when the clock is set or the machine resumes.
void Dashboard::watch_clock() {
    const itimerspec end_of_time{{}, {std::numeric_limits<time_t>::max(), 0}};
    timerfd_settime(clock_.get(), TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &end_of_time,
                    nullptr);
}

Moment Dashboard::update(Moment now) {
    if (now >= files_.next_scan()) {
        if (files_.scan(now) || !shows_by_)
            take_files();
        take_mistakes();
        values_.hurry(SourcePlan::Kind::posted);
        pages_due_ = {};
    }
    Moment due = actions_.update(now);
    // Alerts see each reading, so that a condition that holds for only one is not missed.
    due = std::min(due, values_.update(now, [&] {
        alerts_.update(now);
        runner_.redraw();
        if (std::ranges::any_of(plan_.pages, [](const auto& page) { return !page.when.empty(); }))
            pages_due_ = {};
    }));
    due = std::min({due, alerts_.update(now), light_.update(now), files_.next_scan()});

    // A first screen of dashes would only flash, and a picture of one would be of no use.
    shows_by_ = shows_by_.value_or(now + (options_.turns ? 3s : 100ms));
    if (!started_ && !values_.all_read() && now < *shows_by_)
        return std::min(due, *shows_by_);
    if (now >= pages_due_)
        pages_due_ = take_pages(now);
    if (in_menu_ && menu_layer_ && now >= after(menu_patience, runner_.quiet_since()))
        in_menu_ = false;
    arrange();
    if (!std::exchange(started_, true)) {
        if (options_.turns)
            pages_.set_limit(*options_.turns > 0 ? *options_.turns : pages_.turns(area_.rows()));
        runner_.forward(options_.keypad, options_.unmapped);
    }
    if (options_.turns && (pages_.finished() || !has_pages_) && actions_.idle())
        runner_.stop();
    return std::min(
        {due, pages_due_, in_menu_ ? after(menu_patience, runner_.quiet_since()) : never});
}

void Dashboard::take_files() {
    plan_ = plan_of(files_.files());
    const bool has_templates = std::ranges::any_of(
        files_.files(), [](const auto& file) { return file.second.kind == PageFile::Kind::page; });
    if (options_.has_built_in_page && !has_templates && plan_.pages.empty()) {
        plan_.pages.push_back({"", built_in_page(area_.rows(), area_.columns())});
        try {
            plan_.use(plan_.pages[0].text.uses(), "the built-in page");
        } catch (const FileMistake& mistake) {
            plan_.mistakes.push_back(mistake);
        }
    }
    unset_ = undeclared(plan_);
    plan_.complete();
    values_.set(plan_.values);
    alerts_.set(plan_.alerts);
    light_.set(plan_.light);
}

/// Each is logged once for as long as it lasts.
void Dashboard::take_mistakes() {
    mistakes_ = plan_.mistakes;
    std::ranges::move(never_set(unset_, options_.places.live), std::back_inserter(mistakes_));
    had_mistakes_ = had_mistakes_ || !mistakes_.empty();
    const auto before = std::exchange(logged_, {});
    const auto log = [&](const FileMistake& mistake) {
        if (logged_.insert(mistake.text()).second && !before.contains(mistake.text()))
            complain(mistake.text());
    };
    std::ranges::for_each(mistakes_, log);
    for (const auto& [key, file] : files_.files()) {
        if (file.kind == PageFile::Kind::live && !file.trouble.empty())
            log({file.path, 0, file.trouble});
    }
}

Page Dashboard::page_of(std::string name, const Template& text, Duration time) const {
    return {std::move(name), text.rows(),
            [this, shared = std::make_shared<Template>(text)](Grid& grid, int first_row) {
                shared->draw(
                    grid, [&](const std::string& value) { return values_.get(value); }, first_row);
            },
            time};
}

void Dashboard::add_live_pages(std::vector<Page>& pages, Moment now, Moment& due) const {
    for (const auto& [key, file] : files_.files()) {
        if (file.kind != PageFile::Kind::live || now >= file.expires)
            continue;
        const auto rows = plain_rows(file.bytes);
        if (rows.empty())
            continue;
        const auto age = now - file.written;
        pages.push_back(page_of(key.first + '/' + file.path,
                                plain_page(with_age(rows, age, Grid(area_))), options_.turn));
        due = std::min({due, file.expires, file.written + next_age(age)});
    }
}

/// The dashboard's pages in its order, then the files' by name, and then mistakes.
Moment Dashboard::take_pages(Moment now) {
    Moment due = never;
    std::vector<Page> pages;
    std::ptrdiff_t own = 0;
    std::string newly_true;
    const auto were_true = std::exchange(conditional_, {});
    for (const PagePlan& page : plan_.pages) {
        if (!values_.hold(page.when, now, page_change_lasts))
            continue;
        if (!page.when.empty()) {
            conditional_.insert(page.name);
            const auto change = values_.last_change(page.when);
            if (started_ && (!were_true.contains(page.name) || change == now))
                newly_true = page.name;
            due = std::min(due, change ? *change + page_change_lasts : never);
        }
        own += page.name.starts_with(options_.places.dashboard + '#') ? 1 : 0;
        // With no time for a turn, each page is only drawn once.
        pages.push_back(page_of(page.name, page.text,
                                options_.turn > 0s ? page.time.value_or(options_.turn) : 0s));
    }
    add_live_pages(pages, now, due);
    std::ranges::stable_sort(pages.begin() + own, pages.end(), {}, [](const Page& page) {
        return std::string_view(page.name).substr(0, page.name.find('/'));
    });
    for (std::size_t index = 0; index < std::min(mistakes_.size(), most_mistakes_shown); ++index)
        pages.push_back(page_of(mistakes_[index].text(), mistakes_[index].page(), options_.turn));

    has_pages_ = !pages.empty();
    pages_.set(std::move(pages));
    if (!newly_true.empty())
        pages_.go_to(newly_true);
    runner_.redraw();
    return due;
}

/// A layer is there only while it has something to show, so that no pages is not a blank screen.
void Dashboard::arrange() {
    if (has_pages_ && !pages_layer_)
        pages_layer_ = display_.layer_giving_way(options_.rows);
    if (in_menu_ && !menu_layer_) {
        LayerOptions above = options_.rows;
        above.priority = dashboard_menu_priority;
        try {
            menu_layer_ = display_.layer(above);
        } catch (const Error& error) {
            if (error.code().value() != ENOSPC)
                throw;
            complain(error.what());
            in_menu_ = false;
        }
    }
    Display* const front = in_menu_ && menu_layer_      ? &*menu_layer_
                           : has_pages_ && pages_layer_ ? &*pages_layer_
                                                        : nullptr;
    if (std::exchange(shown_, front) != front) {
        // The runner's time starts again, so the page's turn must.
        pages_.go_to(pages_.current());
        if (front != nullptr)
            runner_.show(*front, [this](Grid& grid) {
                menu_layer_ ? menu_.draw(grid) : pages_.draw(grid);
                if (pages_.finished() && actions_.idle())
                    runner_.stop();
            });
        else
            runner_.hide();
    }
    if (front != nullptr || !plan_.menu.empty() || !plan_.keys.empty())
        runner_.on_key(front != nullptr ? *front : display_,
                       [this](const KeyEvent& event) { press(event); });
    else
        runner_.on_key(display_, {});
    if (!in_menu_)
        menu_layer_.reset();
    if (!has_pages_)
        pages_layer_.reset();
}

void Dashboard::press(const KeyEvent& event) {
    const bool pressed = event.action == KeyAction::press;
    const auto bound = plan_.keys.find(event.key);
    if (in_menu_) {
        in_menu_ = menu_.press(event) && in_menu_;
    } else if (bound != plan_.keys.end()) {
        // Holding Up may go on raising a volume, but holding Right must not skip ten songs.
        const bool repeats = event.action == KeyAction::repeat && actions_.idle() &&
                             (event.key == Key::up || event.key == Key::down);
        if (pressed || repeats)
            actions_.run(bound->second);
    } else if (pressed && event.key == Key::select && !plan_.menu.empty()) {
        actions_.fill(menu_, plan_.menu, [this] { in_menu_ = false; });
        in_menu_ = true;
    } else {
        pages_.press(event);
    }
}

} // namespace lcdctl::cli
