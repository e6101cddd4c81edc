// SPDX-License-Identifier: MIT
#include "pages/pager.hpp"

#include <algorithm>
#include <lcdctl/utf8.hpp>

namespace lcdctl::cli {
namespace {

using namespace std::chrono_literals;

/// A long row rests at its start, moves until its end is in view, and rests again.
constexpr Clock::duration scroll_rest = 1200ms;
constexpr Clock::duration scroll_step = 350ms;

int parts_of(const Page& page, int rows) {
    return (static_cast<int>(page.rows.size()) + rows - 1) / rows;
}

} // namespace

int Pager::count_turns(const Pages& pages, int rows) {
    int turns = 0;
    for (const auto& entry : pages)
        turns += parts_of(entry.second, rows);
    return turns;
}

void Pager::end_turn() {
    ++part_;
    turn_began_ = turn_ends_ = never;
}

/// Goes on to the next page if the present one has no such part, or has gone.
const Page& Pager::find_turn(const Pages& pages, int rows) {
    auto page = pages.lower_bound(page_);
    for (; page == pages.end() || page->first != page_ || part_ >= parts_of(page->second, rows);
         part_ = 0) {
        if (page != pages.end() && page->first == page_)
            ++page;
        if (page == pages.end())
            page = pages.begin();
        page_ = page->first;
        turn_began_ = never;
    }
    return page->second;
}

Moment Pager::draw(Display& display, const Pages& pages) {
    const Page& page = find_turn(pages, display.rows());
    const Moment now = Clock::now();
    turn_began_ = std::min(turn_began_, now);

    const int first = part_ * display.rows();
    const int end = std::min<int>(first + display.rows(), static_cast<int>(page.rows.size()));
    const std::vector<Template> rows(page.rows.begin() + first, page.rows.begin() + end);
    if (now >= stale_ || rows != filled_from_) {
        stale_ = never;
        filled_.clear();
        for (const auto& row : rows)
            filled_.push_back(figures_.fill(display, row, stale_));
        filled_from_ = rows;
    }

    const auto moving = now - turn_began_ - scroll_rest;
    const int steps = turn_ > 0s && moving >= 0s
                          ? static_cast<int>(std::min<long long>(1 + moving / scroll_step, 1000))
                          : 0;
    int longest = 0;
    Frame frame;
    frame.clear();
    for (int row = 0; row < std::ssize(filled_); ++row) {
        const auto text = first_bytes(filled_[row], 512);
        const int excess = turn_ > 0s ? std::max(display.measure(text) - display.columns(), 0) : 0;
        frame.field({row, 0}, Frame::rest_of_row, text, align_, std::min(steps, excess));
        longest = std::max(longest, excess);
    }
    display.draw(frame);

    const auto scrolling = longest > 0 ? 2 * scroll_rest + (longest - 1) * scroll_step : 0s;
    turn_ends_ = turn_began_ + std::max<Clock::duration>(turn_, scrolling);
    alone_ = longest == 0 && count_turns(pages, display.rows()) == 1;
    return std::min(stale_,
                    steps < longest ? turn_began_ + scroll_rest + steps * scroll_step : never);
}

} // namespace lcdctl::cli
