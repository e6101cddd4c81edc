// SPDX-License-Identifier: MIT
// A TOML file as a plain tree, without the parts that cannot be parsed.
#pragma once

#include "pages/page_text.hpp"

namespace lcdctl::cli {

struct Node {
    enum class Kind { table, list, text, number, truth, other };

    Kind kind = Kind::table;
    std::string key{}; ///< in lower case; a list's items have the list's
    int line = 0;
    std::string text{};
    double number = 0;         ///< 0 or 1 for a truth value
    std::vector<Node> items{}; ///< in the order of their lines
};

/// A mistake in the syntax costs its line in [values] and [keys], and elsewhere its table.
Node parse_document(std::string_view bytes, const std::string& path,
                    std::vector<FileMistake>& mistakes);

} // namespace lcdctl::cli
