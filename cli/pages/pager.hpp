// SPDX-License-Identifier: MIT
// Gives pages their turns on a display, and scrolls their long rows.
#pragma once

#include "pages/figures.hpp"
#include "pages/shelf.hpp"

namespace lcdctl::cli {

class Pager {
public:
    /// With a `turn` of zero every call of end_turn() ends one, and nothing scrolls.
    Pager(std::chrono::milliseconds turn, Align align) : turn_(turn), align_(align) {}

    /// How many turns the pages take on a display of that height.
    static int count_turns(const Pages& pages, int rows);

    /// Whether the present turn has had its time.
    [[nodiscard]] bool turn_is_over() const { return Clock::now() >= turn_ends_; }
    void end_turn();

    /// Draws the present turn, of pages that may have changed. At least one must have rows.
    /// Gives the time at which it must be drawn again, unless the turn ends first.
    Moment draw(Display& display, const Pages& pages);

    /// When the turn ends; never if that would change nothing, and it is not `counted`.
    [[nodiscard]] Moment turn_ends(bool counted) const {
        return counted || !alone_ ? turn_ends_ : never;
    }

private:
    const Page& find_turn(const Pages& pages, int rows);

    std::chrono::milliseconds turn_;
    Align align_;
    Figures figures_;
    Pages::key_type page_;
    int part_ = 0;
    bool alone_ = false; ///< there is one turn, and it stands still
    Moment turn_began_ = never;
    Moment turn_ends_ = never;
    std::vector<Template> filled_from_;
    std::vector<std::string> filled_;
    Moment stale_{};
};

} // namespace lcdctl::cli
