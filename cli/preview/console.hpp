// SPDX-License-Identifier: MIT
// The terminal during a preview: the panel at its top, other output scrolling below, and its keys.
#pragma once

#include "picture/picture.hpp"

#include <optional>
#include <termios.h>

namespace lcdctl::cli {

/// Standard output must be a terminal. It is put back as it was when this is destroyed.
class Console {
public:
    /// `style` is a name for choose_style().
    explicit Console(std::string style) : style_(std::move(style)) { take(); }
    Console(const Console&) = delete;
    Console& operator=(const Console&) = delete;
    ~Console() { give_back(); }

    void draw(const Picture& picture);

    /// After a resize, or a stop during which the shell had the terminal.
    void take();
    /// Before a stop.
    void give_back() noexcept;

    /// Standard input if that is the terminal's keyboard, or else -1.
    [[nodiscard]] int keyboard() const;
    /// Reads it; none once it has ended.
    [[nodiscard]] std::optional<std::vector<Key>> read_keys() const;

private:
    std::string style_;
    std::optional<termios> usual_modes_;
    std::optional<Picture> picture_;
    std::string drawing_;
    int reserved_ = 0; ///< how many lines at the top are kept from scrolling
};

} // namespace lcdctl::cli
