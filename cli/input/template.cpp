// SPDX-License-Identifier: MIT
#include "input/template.hpp"

#include "os/strings.hpp"
#include "program/failure.hpp"

#include <algorithm>
#include <array>

namespace lcdctl::cli {
namespace {

constexpr int widest = 40;

struct FigureKind {
    std::string_view name;
    Figure figure;
    bool takes_argument;
    bool has_bar;
};

constexpr std::array<FigureKind, 9> kinds{{
    {"host", Figure::host, false, false},
    {"ip", Figure::ip, true, false},
    {"time", Figure::time, true, false},
    {"uptime", Figure::uptime, false, false},
    {"load", Figure::load, false, true},
    {"cpu", Figure::cpu, false, true},
    {"memory", Figure::memory, false, true},
    {"temp", Figure::temp, true, true},
    {"disk", Figure::disk, true, true},
}};

/// "5", "-5" or "bar:5".
void parse_form(std::string_view form, Piece& piece) {
    const std::string word = lower(trim(form));
    piece.bar = word.starts_with("bar:");
    const bool left = word.starts_with('-');
    const auto width = to_number(word.substr(piece.bar ? 4 : left ? 1 : 0), 10);
    if (!width || *width < 1 || *width > widest)
        throw Failure(quote(form) + " is not a width; write |5, |-5 or |bar:5, up to 40");
    piece.width = left ? -static_cast<int>(*width) : static_cast<int>(*width);
}

Piece parse_figure(std::string_view inside) {
    const auto stroke = inside.rfind('|');
    const auto what = inside.substr(0, stroke);
    const auto colon = what.find(':');
    const auto* kind =
        std::ranges::find(kinds, lower(trim(what.substr(0, colon))), &FigureKind::name);
    if (kind == kinds.end())
        throw Failure(
            "there is no figure " + quote(what) +
            "; use host, ip, time, uptime, load, cpu, memory, temp or disk, or {{ for a brace");

    Piece piece{kind->figure};
    if (colon != std::string_view::npos && !kind->takes_argument)
        throw Failure(std::string(kind->name) +
                      " takes nothing after a colon; for a width, write {" +
                      std::string(kind->name) + "|5}");
    if (colon != std::string_view::npos)
        piece.text = what.substr(colon + 1);
    if (stroke != std::string_view::npos)
        parse_form(inside.substr(stroke + 1), piece);
    if (piece.bar && !kind->has_bar)
        throw Failure(std::string(kind->name) + " has no bar; use load, cpu, memory, temp or disk");
    return piece;
}

} // namespace

Template parse_template(std::string_view line) {
    Template pieces(1);
    while (!line.empty()) {
        std::size_t length = line.starts_with("{{") || line.starts_with("}}") ? 2 : 1;
        if (line[0] != '{' || length == 2) {
            pieces.back().text += line[0];
        } else if (const auto end = line.find('}'); end != std::string_view::npos) {
            pieces.push_back(parse_figure(line.substr(1, end - 1)));
            pieces.emplace_back();
            length = end + 1;
        } else {
            throw Failure(quote(line) + " has no closing brace; add one, or write {{ for a brace");
        }
        line.remove_prefix(length);
    }
    return pieces;
}

} // namespace lcdctl::cli
