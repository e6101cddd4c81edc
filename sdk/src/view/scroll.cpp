// SPDX-License-Identifier: MIT
#include "view/scroll.hpp"

#include <algorithm>

namespace lcdctl {

ScrollPlace scroll_place(const Scroll& scroll, int cells, int width,
                         std::chrono::milliseconds time) {
    using std::chrono::milliseconds;
    const bool round = scroll.motion == Scroll::Motion::round;
    const int last = round ? cells + scroll.gap - 1 : cells - width;
    const milliseconds step = std::max(scroll.step, milliseconds(1));
    const milliseconds rest = std::max(scroll.rest, step);
    // A bounce is a pass each way, and each begins with the rest that ends the other.
    const bool bounce = scroll.motion == Scroll::Motion::bounce;
    const milliseconds pass = rest + (last - 1) * step +
                              (bounce  ? milliseconds(0)
                               : round ? step
                                       : rest);

    const bool once = scroll.motion == Scroll::Motion::once;
    const milliseconds age = std::max(time - scroll.since, milliseconds(0));
    const milliseconds began = scroll.since + (once ? milliseconds(0) : age - age % pass);
    const milliseconds moving = time - began - rest;
    const int offset =
        moving.count() < 0 ? 0 : static_cast<int>(std::min<long long>(1 + moving / step, last));
    const bool returns = bounce && age / pass % 2 != 0;
    return {returns ? last - offset : offset,
            offset < last ? began + rest + offset * step
            : once        ? forever
                          : began + pass,
            scroll.since + pass + (bounce ? rest : milliseconds(0))};
}

char32_t cell_at(std::u32string_view cells, std::size_t place, int gap) {
    place %= cells.size() + gap;
    return place < cells.size() ? cells[place] : U' ';
}

} // namespace lcdctl
