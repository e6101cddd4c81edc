// SPDX-License-Identifier: MIT
// Menu: how it looks.
#include "view/menu_impl.hpp"

#include <lcdctl/fit.hpp>

#include "text/cells.hpp"
#include "text/number.hpp"

#include <algorithm>

namespace lcdctl {
namespace {

/// A label is cut to make room for its value, but no further than this.
constexpr int shortest_label = 3;

/// A label with its value at the row's end, if there is room for that.
void draw_item(Grid& grid, Position at, const std::string& label, const std::string& value) {
    const int width = grid.columns() - at.column;
    const int room = width - measure(grid.rom(), value) - 1;
    if (value.empty() || room < std::clamp(measure(grid.rom(), label), 1, shortest_label)) {
        grid.put(at, width, label);
        return;
    }
    grid.put(at, room, label);
    grid.put({at.row, at.column + room}, width - room, value, Align::right);
}

/// An edit is in brackets. Of a text that is too long the end shows, since that is what changes.
std::string bracketed(Grid& grid, const std::string& edit) {
    const Cells cells = cells_of(grid.rom(), '[' + edit + ']');
    const auto excess = std::ssize(cells) - grid.columns();
    if (excess > 0 && read_number(edit)) {
        return grid.fit(edit, grid.columns(), Align::right);
    }
    return text_of(cells.substr(std::max<std::ptrdiff_t>(excess, 0)));
}

} // namespace

void Menu::Impl::draw(Grid& grid) {
    find_place();
    if (open_ && items_[current_]->submenu) {
        items_[current_]->submenu->draw(grid);
        return;
    }
    grid.clear();
    current_since_ = std::min(current_since_.value_or(forever), grid.time());
    grid.set_scroll(Scroll{*current_since_});
    if (!open_) {
        draw_list(grid);
        return;
    }
    const Item& item = *items_[current_];
    const std::string edit = bracketed(grid, item.editor->edited());
    const int spare = grid.columns() - measure(grid.rom(), edit);
    if (grid.rows() > 1) {
        draw_item(grid, {0, 0}, item.label, item.name ? item.editor->saved() : "");
    } else if (spare > shortest_label) {
        grid.put({0, 0}, spare - 1, item.label);
    }
    grid.put({std::min(grid.rows() - 1, 1), spare}, grid.columns(), edit);
}

void Menu::Impl::draw_list(Grid& grid) {
    const int first_row = !title.empty() && grid.rows() > 1 ? 1 : 0;
    const int rows = grid.rows() - first_row;
    if (first_row > 0) {
        grid.put_row(0, title);
    }
    const int marker = grid.rows() > 1 ? 1 : 0;
    top_ = std::clamp(top_, std::max(current_ - rows + 1, 0), current_);
    for (int index = top_; index < std::min(top_ + rows, count()); ++index) {
        const int row = first_row + index - top_;
        grid.set_scroll(index == current_ ? std::optional(Scroll{current_since_.value()})
                                          : std::nullopt);
        grid.put({row, 0}, marker, index == current_ ? ">" : " ");
        if (index == std::ssize(items_)) {
            draw_item(grid, {row, marker}, back_label, "");
        } else {
            const Item& item = *items_[index];
            draw_item(grid, {row, marker}, item.label,
                      item.submenu ? "→"
                      : item.name  ? item.editor->saved()
                                   : "");
        }
    }
}

} // namespace lcdctl
