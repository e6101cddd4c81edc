// SPDX-License-Identifier: MIT
#include <lcdctl/widgets.hpp>

#include "text/checks.hpp"
#include "text/utf8.hpp"

#include <algorithm>
#include <climits>

namespace lcdctl {
namespace {

/// Small, so that the pieces in view fit a frame, with room for the caller's own fields.
constexpr std::size_t piece_bytes = 256;
constexpr int widest_gap = 1000;

} // namespace

/// The text as a ring of pieces, each measured by the driver. The gap is a piece with no text.
struct Marquee::Impl {
    struct Piece {
        std::string text;
        int start = 0;
        int cells = 0;
    };

    Position at;
    int width = 0;
    bool moves = false;
    int cells = 0;
    std::vector<Piece> pieces;

    void add(std::string_view text, int size) {
        if (size > 0) {
            pieces.push_back({std::string(text), cells, size});
            cells += size;
        }
    }
};

Marquee::Marquee(const Display& display, Position at, int width, std::string_view text, int gap) {
    check_cell(display.device(), at, display.rows(), display.columns());
    check_range(display.device(), "marquee width", width, 1, display.columns() - at.column);
    check_range(display.device(), "marquee gap", gap, 0, widest_gap);
    if (text.size() > INT_MAX / 2) {
        throw Error(E2BIG, display.device(), "the text is too long; keep a marquee under 1 GiB");
    }

    auto ring = std::make_shared<Impl>();
    ring->at = at;
    ring->width = width;
    while (!text.empty()) {
        const std::string_view part = piece(text, piece_bytes);
        ring->add(part, display.measure(part));
        text.remove_prefix(part.size());
    }
    ring->moves = ring->cells > width;
    ring->add({}, ring->moves ? gap : width - ring->cells);
    impl_ = std::move(ring);
}

void Marquee::draw(Display& display) const {
    Frame frame;
    draw(frame);
    display.draw(frame);
}

void Marquee::draw(Frame& frame) const {
    const Impl& ring = or_empty(impl_);
    for (int done = 0; done < ring.width;) {
        const int cell = (offset_ + done) % ring.cells;
        const Impl::Piece& part =
            *std::prev(std::ranges::upper_bound(ring.pieces, cell, {}, &Impl::Piece::start));
        const int skip = cell - part.start;
        const int width = std::min(part.cells - skip, ring.width - done);
        frame.field({ring.at.row, ring.at.column + done}, width, part.text, Align::left, skip);
        done += width;
    }
}

void Marquee::advance(int cells) noexcept {
    const long long steps = period();
    offset_ = static_cast<int>((offset_ + cells % steps + steps) % steps);
}

int Marquee::period() const noexcept {
    return or_empty(impl_).moves ? impl_->cells : 1;
}

} // namespace lcdctl
