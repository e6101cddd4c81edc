// SPDX-License-Identifier: MIT
#pragma once

#include "os/wait.hpp"
#include "picture/picture.hpp"

namespace lcdctl::cli {

/// What a panel has shown, and when. Painting is left until the end, so that it delays nothing.
class Recording {
public:
    static constexpr std::size_t most_frames = 5000;

    /// False once it is full.
    bool add(const Picture& picture, Moment when);

    /// The bytes of a GIF file that goes round for ever. The last picture stays until `end`, and
    /// for a second at least.
    [[nodiscard]] std::string to_gif(int pitch, Moment end) const;

private:
    std::vector<std::pair<Picture, Moment>> frames_;
};

} // namespace lcdctl::cli
