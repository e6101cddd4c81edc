// SPDX-License-Identifier: MIT
// The one scroller: where long text is at a time, and the cells that are then in view.
#pragma once

#include <lcdctl/grid.hpp>

#include "text/cells.hpp"

namespace lcdctl {

struct ScrollPlace {
    int offset = 0;                        ///< how many cells the text has moved left
    std::chrono::milliseconds next_change; ///< or `forever`
    std::chrono::milliseconds all_seen;    ///< the end of the first pass
};

/// For text of `cells` cells, which is more than `width`.
ScrollPlace scroll_place(const Scroll& scroll, int cells, int width,
                         std::chrono::milliseconds time);

/// The cell that is `place` cells from the start. After its end and the gap, the text starts again.
char32_t cell_at(std::u32string_view cells, std::size_t place, int gap);

} // namespace lcdctl
