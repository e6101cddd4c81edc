// SPDX-License-Identifier: MIT
#include <lcdctl/template.hpp>
#include <lcdctl/widgets.hpp>

#include "os/strings.hpp"
#include "text/number.hpp"
#include "view/big.hpp"
#include "view/template_syntax.hpp"

#include <linux/lcdctl.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace lcdctl {
namespace {

using FieldShape = TemplateField::Shape;
using FieldUnit = TemplateField::Unit;

constexpr std::size_t longest_template = 1 << 16;

/// With at most three digits before the unit, unless decimals are asked for.
std::string in_bytes(double bytes, std::optional<int> decimals) {
    constexpr std::string_view units = "BKMGTPE";
    std::size_t unit = 0;
    for (; std::abs(bytes) >= 999.5 && unit + 1 < units.size(); ++unit) {
        bytes /= 1024;
    }
    return Text(bytes, decimals.value_or(unit > 0 && std::abs(bytes) < 9.95 ? 1 : 0)) + units[unit];
}

/// The value's text, in the field's unit and with its decimals.
std::string formatted(const TemplateField& field, const Value& value) {
    const auto number = number_of(value);
    if (!number || (field.unit == FieldUnit::as_given && !field.decimals)) {
        return value.text;
    }
    if (field.unit == FieldUnit::bytes || field.unit == FieldUnit::rate) {
        return in_bytes(*number, field.decimals) + (field.unit == FieldUnit::rate ? "/s" : "");
    }
    const Number given = read_number(value.text).value_or(Number());
    if (field.unit == FieldUnit::fahrenheit) {
        const int decimals = std::max(static_cast<int>(given.fraction.size()) - 1, 0);
        return Text(*number * 9 / 5 + 32, field.decimals.value_or(decimals)) + "°F";
    }
    // The number has taken in the sign and any exponent.
    std::string currency(given.prefix);
    std::erase_if(currency, [](char sign) { return sign == '-' || sign == '+'; });
    return (currency == "−" ? "" : currency) + Text(*number, field.decimals.value()) +
           std::string(to_real(trim(value.text)) ? "" : given.unit);
}

/// A field of one row, as text. Cut at `room`, a number would look like another.
std::string field_text(Grid& grid, const TemplateField& field, const Value& value, int room) {
    const auto number = number_of(value);
    const auto [low, high] = field.range.value_or(std::pair(value.low, value.high));
    if (field.shape == FieldShape::bar && number) {
        return progress_bar((*number - low) / (high - low), field.width);
    }
    if (field.shape == FieldShape::spark && !value.history.empty()) {
        const auto count = std::min<std::ptrdiff_t>(std::ssize(value.history), field.width);
        const std::vector last(value.history.end() - count, value.history.end());
        return grid.fit(field.range ? sparkline(last, low, high) : sparkline(last), field.width);
    }
    const std::string text = formatted(field, value);
    const int width = field.width > 0 ? field.width : measure(grid.rom(), text);
    const bool cut = !grid.scrolls() && width > room;
    return field.width > 0 || cut ? grid.fit(text, cut ? std::max(room, 0) : width, field.align)
                                  : text;
}

int height_of(const TemplateLine& line) {
    return std::ranges::max(line, {}, &TemplateField::height).height;
}

/// The rows of a line. Beside big digits, other text stands on the last.
std::vector<std::string> line_rows(Grid& grid, const TemplateLine& line,
                                   const Template::Values& values) {
    std::vector<std::string> rows(height_of(line));
    for (const TemplateField& field : line) {
        const int room = grid.columns() - measure(grid.rom(), rows.back());
        std::vector<std::string> part;
        if (field.shape == FieldShape::plain) {
            part = {field.text};
        } else if (field.shape != FieldShape::big) {
            part = {field_text(grid, field, values(field.text), room)};
        } else {
            const int width = field.width > 0 ? std::min(field.width, room) : room;
            const std::string text = formatted(field, values(field.text));
            part = big_rows(grid.rom(), text, field.height, width);
            if (measure(grid.rom(), part[0]) > width) {
                part = {grid.fit(text, std::max(width, 0), field.align)};
            }
            for (std::string& row : part) {
                row = field.width > 0 ? grid.fit(row, std::max(width, 0), field.align) : row;
            }
        }
        const std::string blank(measure(grid.rom(), part[0]), ' ');
        part.insert(part.begin(), rows.size() - part.size(), blank);
        std::ranges::transform(rows, part, rows.begin(), std::plus());
    }
    return rows;
}

} // namespace

std::optional<double> number_of(const Value& value) {
    if (value.number) {
        return value.number;
    }
    const auto plain = to_real(trim(value.text));
    const auto with_unit = plain ? std::nullopt : read_number(value.text);
    return with_unit ? with_unit->value() : plain;
}

struct Template::Impl {
    std::vector<TemplateLine> lines;
    std::vector<Use> uses;
    std::map<std::string, Value> values;
};

Template::Template(std::string_view text, int first_line) : impl_(std::make_unique<Impl>()) {
    if (text.size() > longest_template) {
        throw Error(E2BIG, {}, "the template is too long; keep it within 65536 bytes");
    }
    text.remove_suffix(text.ends_with('\n') ? 1 : 0);
    int number = first_line;
    for (const std::string_view line : items_of(text, '\n')) {
        try {
            impl_->lines.push_back(parse_template_line(line));
        } catch (const Error& error) {
            throw Error(EINVAL, {}, "line " + std::to_string(number) + ": " + error.what());
        }
        for (const TemplateField& field : impl_->lines.back()) {
            if (field.shape != FieldShape::plain) {
                const bool graph =
                    field.shape == FieldShape::bar || field.shape == FieldShape::spark;
                impl_->uses.push_back(
                    {field.text, number,
                     graph || field.decimals || field.unit != FieldUnit::as_given});
                impl_->values[field.text] = {};
            }
        }
        ++number;
    }
}

Template::Template(const Template& other) : impl_(std::make_unique<Impl>(*other.impl_)) {}

Template& Template::operator=(const Template& other) {
    if (this != &other) {
        *impl_ = *other.impl_;
    }
    return *this;
}

Template::~Template() = default;

Template& Template::set(std::string_view name, const Text& value) {
    if (const auto found = impl_->values.find(template_name(name)); found != impl_->values.end()) {
        Value& held = found->second;
        held.text = value.view();
        if (held.history.size() == LCDCTL_MAX_COLUMNS) {
            held.history.erase(held.history.begin());
        }
        held.history.push_back(number_of(held).value_or(NAN));
    }
    return *this;
}

std::vector<Template::Use> Template::uses() const {
    return impl_->uses;
}

int Template::rows() const {
    int rows = 0;
    for (const TemplateLine& line : impl_->lines) {
        rows += height_of(line);
    }
    return rows;
}

void Template::draw(Display& display) const {
    Grid grid(display);
    draw(grid);
    grid.draw(display);
}

void Template::draw(Grid& grid) const {
    draw(grid, [&](const std::string& name) { return impl_->values.at(name); });
}

void Template::draw(Grid& grid, const Values& values, int first_row) const {
    int top = -first_row;
    for (const TemplateLine& line : impl_->lines) {
        // A value that is not in view is not asked for.
        if (int row = top; top + height_of(line) > 0 && top < grid.rows()) {
            for (const std::string& text : line_rows(grid, line, values)) {
                grid.put_row(row++, text);
            }
        }
        top += height_of(line);
    }
    for (top = std::max(top, 0); top < grid.rows(); ++top) {
        grid.put_row(top, "");
    }
}

} // namespace lcdctl
