// SPDX-License-Identifier: MIT
// Knows what a panel shows, and sends a protocol only what differs.
#pragma once

#include "bridge/protocol.hpp"

#include <optional>

namespace lcdctl::cli {

class Painter {
public:
    /// The panel keeps its own contrast while the pictures have `untouched_contrast`.
    Painter(Protocol& protocol, const lcdctl_info& info, bool has_glyphs,
            std::optional<int> untouched_contrast);

    /// Takes the picture as the wanted one, and sends nothing.
    void want(const lcdctl_picture& picture);
    void paint();

    /// Restores the modes, and takes all that the panel shows as unknown.
    void distrust();

    /// The same in pieces, so that new text can go between them. One under way carries on.
    void begin_repair();
    [[nodiscard]] bool repairing() const { return piece_.has_value(); }
    void repair_a_piece();

private:
    static constexpr int unknown = -1;
    using Row = std::vector<int>;

    void restore_modes();
    void place(const PanelCursor& cursor);
    void make_way();
    void paint_row(std::size_t row, const Row& codes);
    void paint_glyphs();

    Protocol& protocol_;
    Protocol::Traits traits_;
    bool has_glyphs_;
    std::optional<int> untouched_contrast_;
    std::optional<std::size_t> piece_;

    lcdctl_picture picture_{};
    std::vector<Row> wanted_;

    std::vector<Row> shown_;
    std::array<std::optional<Dots>, LCDCTL_MAX_SLOTS> glyphs_;
    std::optional<PanelCursor> cursor_;
    std::optional<Levels> levels_;
    std::optional<int> contrast_;
};

} // namespace lcdctl::cli
