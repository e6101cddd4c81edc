// SPDX-License-Identifier: MIT
#include "picture/module.hpp"

#include <algorithm>
#include <cmath>

namespace lcdctl::cli {
namespace {

// The module's parts around the cells, in dots.
constexpr int glass_margin = 4;
constexpr int bezel_width = 4;
constexpr int board_side = 6;
constexpr int board_top = 7;
constexpr int left_edge = glass_margin + bezel_width + board_side;
constexpr int top_edge = glass_margin + bezel_width + board_top;
constexpr int pins = 16;

constexpr Rgb board{22, 104, 62};
constexpr Rgb copper{214, 184, 108};
constexpr Rgb bezel{26, 27, 29};
constexpr Rgb bezel_edge{66, 68, 72};
constexpr Rgb black{0, 0, 0};

struct Box {
    double left, top, right, bottom;

    [[nodiscard]] Box grown(double by) const {
        return {left - by, top - by, right + by, bottom + by};
    }
};

/// Takes lengths in dots, from the first cell's corner.
class Canvas {
public:
    Canvas(const Picture& picture, int pitch)
        : pitch_(pitch), width_((picture.width() + 2 * left_edge) * pitch),
          height_((picture.height() + 2 * top_edge) * pitch),
          pixels_(static_cast<std::size_t>(width_) * height_) {}

    void paint(const Box& box, double radius, Rgb colour, int percent = 100) {
        cover(box, radius, [&](Pixel& pixel, double share) {
            const auto opacity = static_cast<int>(share * percent);
            pixel.colour = blend(pixel.colour, colour, pixel.alpha == 0 ? 100 : opacity);
            pixel.alpha = std::max(pixel.alpha, static_cast<std::uint8_t>(share * 255));
        });
    }

    /// A plated hole.
    void drill(double x, double y, double radius, double rim) {
        const Box centre{x, y, x, y};
        paint(centre.grown(radius + rim), radius + rim, copper);
        cover(centre.grown(radius), radius, [](Pixel& pixel, double share) {
            pixel.alpha = static_cast<std::uint8_t>(pixel.alpha * (1 - share));
        });
    }

    Image take() { return {width_, height_, std::move(pixels_)}; }

private:
    /// Calls `action` with the share of each pixel that a box with round corners covers.
    template <typename Action>
    void cover(const Box& box, double radius, Action action) {
        const Box outer{(box.left + left_edge) * pitch_, (box.top + top_edge) * pitch_,
                        (box.right + left_edge) * pitch_, (box.bottom + top_edge) * pitch_};
        const double reach = std::max(radius * pitch_, 0.5);
        const Box core = outer.grown(-reach);
        for (int y = std::max(0, static_cast<int>(outer.top));
             y < std::min<double>(height_, outer.bottom); ++y) {
            const double dy = std::max({core.top - (y + 0.5), y + 0.5 - core.bottom, 0.0});
            for (int x = std::max(0, static_cast<int>(outer.left));
                 x < std::min<double>(width_, outer.right); ++x) {
                const double dx = std::max({core.left - (x + 0.5), x + 0.5 - core.right, 0.0});
                const double share = std::min(reach + 0.5 - std::sqrt(dx * dx + dy * dy), 1.0);
                if (share > 0)
                    action(pixels_[static_cast<std::size_t>(y) * width_ + x], share);
            }
        }
    }

    int pitch_, width_, height_;
    std::vector<Pixel> pixels_;
};

void draw_board(Canvas& canvas, const Box& frame) {
    const Box edge{frame.left - board_side, frame.top - board_top, frame.right + board_side,
                   frame.bottom + board_top};
    canvas.paint(edge, 1.2, board);
    constexpr double inset = 3.4;
    for (const double x : {edge.left + inset, edge.right - inset}) {
        for (const double y : {edge.top + inset, edge.bottom - inset})
            canvas.drill(x, y, 1.7, 0.8);
    }
    const double spacing = std::min(3.8, (frame.right - frame.left - 8) / (pins - 1));
    for (int pin = 0; pin < pins; ++pin)
        canvas.drill(frame.left + 4 + pin * spacing, edge.top + inset, spacing / 6, spacing / 5.5);
}

void draw_dots(Canvas& canvas, const Picture& picture, int pitch) {
    // The gap between dots is a whole number of pixels, so that their edges stay sharp.
    const double side = pitch < 3 ? 1 : 1 - std::max(1, pitch / 8) / static_cast<double>(pitch);
    constexpr double depth = 0.25;
    for (const bool shadows : {true, false}) {
        for (int y = 0; y < picture.height(); ++y) {
            for (int x = 0; x < picture.width(); ++x) {
                const auto spot = picture.spot(x, y);
                const Box dot{x + 0.0, y + 0.0, x + side, y + side};
                if (shadows && spot == Spot::dark)
                    canvas.paint({x + depth, y + depth, dot.right + depth, dot.bottom + depth}, 0,
                                 black, 22);
                else if (!shadows && spot != Spot::gap)
                    canvas.paint(dot, 0, picture.colour(spot));
            }
        }
    }
}

} // namespace

Image paint_module(const Picture& picture, int pitch) {
    const Box cells{0, 0, picture.width() + 0.0, picture.height() + 0.0};
    const Box glass = cells.grown(glass_margin);
    const Box frame = glass.grown(bezel_width);

    Canvas canvas(picture, pitch);
    draw_board(canvas, frame);
    canvas.paint(frame.grown(0.5), 1.5, black, 30);
    canvas.paint(frame, 1, bezel_edge);
    canvas.paint(frame.grown(-0.3), 0.8, bezel);
    canvas.paint(glass.grown(0.3), 1.8, bezel_edge);
    // The bezel shades the rim of the glass.
    constexpr int shades = 10;
    for (int i = 0; i <= shades; ++i) {
        const int darkness = 34 * (shades - i) * (shades - i) / (shades * shades);
        canvas.paint(glass.grown(-0.25 * i), 1.5, blend(picture.light, black, darkness));
    }
    draw_dots(canvas, picture, pitch);
    return canvas.take();
}

} // namespace lcdctl::cli
