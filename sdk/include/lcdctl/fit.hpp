// SPDX-License-Identifier: MIT
/// Measuring and fitting text, as a panel with that ROM would draw it. None of this needs a panel.
#pragma once

#include <lcdctl/export.hpp>
#include <lcdctl/types.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace lcdctl {

/// How many cells the text takes. An accent takes none, and a voiced kana two on ROM A00.
[[nodiscard]] LCDCTL_API int measure(Rom rom, std::string_view text) noexcept;

/// Rows of at most `width` cells, broken at spaces and newlines, and inside a word that is longer.
[[nodiscard]] LCDCTL_API std::vector<std::string> wrap(Rom rom, std::string_view text, int width);

/// The text if it fits `width` cells, or else as much as does with an ellipsis.
[[nodiscard]] LCDCTL_API std::string ellipsis(Rom rom, std::string_view text, int width);

} // namespace lcdctl
