// SPDX-License-Identifier: MIT
#pragma once

#include <lcdctl/export.hpp>
#include <lcdctl/grid.hpp>
#include <lcdctl/keypad.hpp>

#include <chrono>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace lcdctl {

struct Page {
    std::string name; ///< tells it from the others when they change
    int rows = 1;     ///< a page that is taller than the grid takes several turns
    /// Draws from the page's own row `first_row` on.
    std::function<void(Grid&, int first_row)> draw;
    /// A turn lasts longer if its text takes longer to scroll. With zero, text is cut.
    std::chrono::milliseconds time{4000};
};

/// A view of pages that take turns, for a Runner.
class LCDCTL_API Pages {
public:
    Pages();
    Pages(const Pages&) = delete;
    Pages& operator=(const Pages&) = delete;
    ~Pages();

    /// At any time. The page that shows keeps its turn if it is still among them.
    void set(std::vector<Page> pages);

    /// How many turns they take on a grid of that height.
    [[nodiscard]] int turns(int rows) const;

    /// The name of the page that was last drawn; empty if there is none.
    [[nodiscard]] const std::string& current() const;

    /// Gives that page its turn now.
    void go_to(const std::string& name);

    /// Down begins the next turn, and Up the one before. False for any other event.
    bool press(const KeyEvent& event);

    /// After that many turns the last stays, and finished() is true.
    void set_limit(int turns);
    [[nodiscard]] bool finished() const;

    void draw(Grid& grid);

private:
    struct Impl;
    std::unique_ptr<Impl> impl_;
};

} // namespace lcdctl
