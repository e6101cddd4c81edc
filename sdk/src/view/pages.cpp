// SPDX-License-Identifier: MIT
#include <lcdctl/pages.hpp>

#include <algorithm>
#include <utility>

namespace lcdctl {

struct Pages::Impl {
    std::vector<Page> pages;
    std::string current;
    int index = 0;
    int part = 0;  ///< which of that page's turns it is
    int asked = 0; ///< how many turns the keys have asked to move by
    std::optional<std::chrono::milliseconds> began; ///< none until the turn is first drawn
    std::chrono::milliseconds ends = forever;
    std::optional<int> turns_left;

    static int parts_of(const Page& page, int rows) { return (page.rows - 1) / rows + 1; }

    void begin_turn(int new_index, int new_part) {
        index = new_index;
        part = new_part;
        began.reset();
        ends = forever;
    }

    void step(int direction, int rows) {
        const int count = static_cast<int>(pages.size());
        if (const int next = part + direction; next >= 0 && next < parts_of(pages[index], rows)) {
            begin_turn(index, next);
        } else {
            const int other = (index + direction + count) % count;
            begin_turn(other, direction > 0 ? 0 : parts_of(pages[other], rows) - 1);
        }
    }
};

Pages::Pages() : impl_(std::make_unique<Impl>()) {}
Pages::~Pages() = default;

void Pages::set(std::vector<Page> pages) {
    std::erase_if(pages, [](const Page& page) { return page.rows < 1 || !page.draw; });
    const std::vector<Page> old = std::exchange(impl_->pages, std::move(pages));
    for (std::size_t step = 0; step < old.size(); ++step) {
        const std::string& name = old[(impl_->index + step) % old.size()].name;
        const auto found = std::ranges::find(impl_->pages, name, &Page::name);
        if (found != impl_->pages.end()) {
            impl_->index = static_cast<int>(found - impl_->pages.begin());
            if (step > 0) {
                impl_->begin_turn(impl_->index, 0);
            }
            return;
        }
    }
    impl_->begin_turn(0, 0);
}

int Pages::turns(int rows) const {
    int count = 0;
    for (const Page& page : impl_->pages) {
        count += Impl::parts_of(page, std::max(rows, 1));
    }
    return count;
}

const std::string& Pages::current() const {
    return impl_->current;
}

void Pages::go_to(const std::string& name) {
    const auto found = std::ranges::find(impl_->pages, name, &Page::name);
    if (found != impl_->pages.end()) {
        impl_->begin_turn(static_cast<int>(found - impl_->pages.begin()), 0);
    }
}

bool Pages::press(const KeyEvent& event) {
    if (event.action == KeyAction::release || (event.key != Key::up && event.key != Key::down)) {
        return false;
    }
    impl_->asked += event.key == Key::down ? 1 : -1;
    return true;
}

void Pages::set_limit(int turns) {
    impl_->turns_left = std::max(turns, 1);
}

bool Pages::finished() const {
    return impl_->turns_left == 0;
}

void Pages::draw(Grid& grid) {
    Impl& self = *impl_;
    grid.clear();
    if (self.pages.empty()) {
        self.current.clear();
        self.asked = 0;
        return;
    }
    if (self.part >= Impl::parts_of(self.pages[self.index], grid.rows())) {
        self.step(1, grid.rows());
    }
    for (; self.asked != 0; self.asked -= self.asked > 0 ? 1 : -1) {
        self.step(self.asked > 0 ? 1 : -1, grid.rows());
    }
    if (grid.time() >= self.ends && !finished() && !(self.turns_left && --*self.turns_left == 0)) {
        self.step(1, grid.rows());
    }

    // A copy, since drawing it may change the pages.
    const Page page = self.pages[self.index];
    const auto began = self.began.value_or(grid.time());
    self.began = began;
    self.current = page.name;
    grid.set_scroll(page.time.count() > 0 ? std::optional(Scroll{began, Scroll::Motion::once})
                                          : std::nullopt);
    page.draw(grid, self.part * grid.rows());
    self.ends = page.time == forever ? forever : std::max(began + page.time, grid.all_seen());
    // The only turn, standing still, has no need to begin again.
    if (!finished() && (self.turns_left || grid.all_seen().count() > 0 || turns(grid.rows()) > 1)) {
        grid.changes_at(self.ends);
    }
}

} // namespace lcdctl
