// SPDX-License-Identifier: MIT
#include "dashboard/document.hpp"

#include "input/lines.hpp"
#include "os/strings.hpp"

#include <algorithm>
#include <lcdctl/utf8.hpp>
#include <toml++/toml.h>

namespace lcdctl::cli {
namespace {

using Lines = std::vector<std::string>;

Node node_of(const toml::node& from, const std::string& key, int depth) {
    constexpr int deepest = 24;
    Node node{Node::Kind::other, key, static_cast<int>(from.source().begin.line)};
    if (const auto* table = from.as_table(); table != nullptr && depth < deepest) {
        node.kind = Node::Kind::table;
        for (const auto& [name, item] : *table)
            node.items.push_back(node_of(item, lower(name.str()), depth + 1));
        std::ranges::stable_sort(node.items, {}, &Node::line);
    } else if (const auto* list = from.as_array(); list != nullptr && depth < deepest) {
        node.kind = Node::Kind::list;
        for (const auto& item : *list)
            node.items.push_back(node_of(item, key, depth + 1));
    } else if (from.is_string()) {
        node.kind = Node::Kind::text;
        node.text = from.as_string()->get();
    } else if (from.is_number()) {
        node.kind = Node::Kind::number;
        node.number = from.is_integer() ? static_cast<double>(from.as_integer()->get())
                                        : from.as_floating_point()->get();
    } else if (from.is_boolean()) {
        node.kind = Node::Kind::truth;
        node.number = from.as_boolean()->get() ? 1 : 0;
    }
    return node;
}

/// The "menu.items" of "[[menu.items]]"; empty if the line starts no table.
std::string table_name(std::string_view line) {
    const auto words = trim(line).starts_with('[') ? split(line, "[] \t#") : Lines();
    return !words.empty() && std::isalpha(static_cast<unsigned char>(words[0][0])) != 0
               ? lower(words[0])
               : "";
}

std::size_t table_start(const Lines& lines, std::size_t index) {
    while (index > 0 && table_name(lines[index]).empty())
        --index;
    return index;
}

bool parses(const Lines& lines) try {
    static_cast<void>(toml::parse(join(lines, "\n")));
    return true;
} catch (const toml::parse_error&) {
    return false;
}

/// Blanks what a mistake on that line costs. A table goes whole, with those below it, since an
/// action that had lost only its `confirm` would be worse than none.
void leave_out(Lines& lines, std::size_t index) {
    const std::size_t start = table_start(lines, index);
    const std::string name = table_name(lines[start]);
    if (name.empty() || (index != start && (name == "values" || name == "keys"))) {
        lines[index].clear();
        return;
    }
    for (lines[index = start].clear(); ++index < lines.size(); lines[index].clear()) {
        if (const auto next = table_name(lines[index]);
            !next.empty() && !next.starts_with(name + '.'))
            break;
    }
}

/// A bracket that is left open is noticed only at the next table, or at the end.
std::size_t culprit(const Lines& lines, std::size_t index) {
    const auto at = [&](std::size_t line) { return lines.begin() + static_cast<long>(line); };
    if (index > 0 && !table_name(lines[index]).empty() &&
        !parses({at(table_start(lines, index - 1)), at(index)}))
        --index;
    while (index > 0 && trim(lines[index]).empty())
        --index;
    return index;
}

} // namespace

Node parse_document(std::string_view bytes, const std::string& path,
                    std::vector<FileMistake>& mistakes) {
    constexpr std::size_t most_mistakes = 20;
    Lines lines;
    std::vector<std::size_t> unreadable;
    for_each_line(bytes, [&](const Line& line) {
        const bool remark = trim(line.text).starts_with('#');
        if (!remark && (line.cut || !is_utf8(line.text))) {
            unreadable.push_back(lines.size());
            mistakes.push_back({path, static_cast<int>(line.number),
                                line.cut ? "the line is too long; keep it within 4096 bytes"
                                         : "not UTF-8; save the file in that encoding"});
        }
        lines.push_back(with_question_marks(line.text));
    });
    while (mistakes.size() < most_mistakes) {
        for (const std::size_t index : std::exchange(unreadable, {}))
            leave_out(lines, index);
        try {
            return node_of(toml::parse(join(lines, "\n")), "", 0);
        } catch (const toml::parse_error& error) {
            const auto line = std::clamp<std::size_t>(error.source().begin.line, 1, lines.size());
            unreadable = {culprit(lines, line - 1)};
            std::string_view cause = error.description();
            cause.remove_prefix(cause.starts_with("Error while ") ? cause.find(": ") + 2 : 0);
            mistakes.push_back({path, static_cast<int>(unreadable[0]) + 1,
                                printable(cause) + "; write TOML, with text in straight quotes"});
        }
    }
    mistakes.resize(most_mistakes);
    mistakes.push_back({path, 0, "too many mistakes to use any of it; mend those first"});
    return {};
}

} // namespace lcdctl::cli
