// SPDX-License-Identifier: MIT
#include "view/template_syntax.hpp"

#include <lcdctl/error.hpp>
#include <lcdctl/utf8.hpp>

#include "os/strings.hpp"

#include <linux/lcdctl.h>

#include <cmath>

namespace lcdctl {
namespace {

using Shape = TemplateField::Shape;

std::optional<int> whole_number(std::string_view text, int least, int most) {
    const auto number = to_number(trim(text), 10);
    return number && std::cmp_greater_equal(*number, least) && std::cmp_less_equal(*number, most)
               ? std::optional(static_cast<int>(*number))
               : std::nullopt;
}

bool take_width(std::string_view text, TemplateField& field) {
    const auto width = whole_number(text, 1, LCDCTL_MAX_COLUMNS);
    field.width = width.value_or(0);
    return width.has_value();
}

/// "bar:8" or "bar:8:-10:40", split at its colons.
bool take_graph(const std::vector<std::string_view>& words, TemplateField& field) {
    field.shape = words[0] == "bar" ? Shape::bar : Shape::spark;
    if (words.size() == 4) {
        const auto low = to_real(trim(words[2]));
        const auto high = to_real(trim(words[3]));
        if (!low || !high || *low >= *high || !std::isfinite(*high - *low)) {
            return false;
        }
        field.range = {*low, *high};
    }
    return (words.size() == 2 || words.size() == 4) && take_width(words[1], field);
}

/// False if the text is no form. The field may have changed all the same.
bool take_form(std::string_view written, TemplateField& field) {
    constexpr int most_decimals = 6;
    const std::string form = lower(trim(written));
    const auto words = items_of(form, ':');
    if (words[0] == "bar" || words[0] == "spark") {
        return take_graph(words, field);
    }
    if (words[0] == "big" && words.size() <= 2) {
        field.shape = Shape::big;
        field.height =
            words.size() == 1 ? 2 : whole_number(words[1], 2, LCDCTL_MAX_ROWS).value_or(0);
        return field.height != 0;
    }
    if (form == "f" || form == "°f" || form == "bytes" || form == "rate") {
        field.unit = form == "bytes"  ? TemplateField::Unit::bytes
                     : form == "rate" ? TemplateField::Unit::rate
                                      : TemplateField::Unit::fahrenheit;
        return true;
    }
    if (form.starts_with('.')) {
        field.decimals = whole_number(form.substr(1), 0, most_decimals);
        return field.decimals.has_value();
    }
    field.align = form.starts_with('-')   ? Align::left
                  : form.starts_with('^') ? Align::centre
                                          : Align::right;
    return take_width(form.substr(field.align == Align::right ? 0 : 1), field);
}

/// Forms are read from the right, since what follows a name's colon may hold a | of its own.
TemplateField parse_field(std::string_view inside) {
    TemplateField field{.shape = Shape::text};
    for (bool first = true; inside.find('|') != inside.npos; first = false) {
        const std::string_view before = inside.substr(0, inside.rfind('|'));
        const std::string_view form = inside.substr(before.size() + 1);
        if (TemplateField tried = field; take_form(form, tried)) {
            field = tried;
            inside = before;
        } else if (!first && before.find(':') < before.find('|')) {
            break;
        } else {
            throw Error(EINVAL, {},
                        quote(form) + " is not a width or another form; write |5, |-5, |^5, |.1, "
                                      "|F, |bytes, |rate, |bar:5, |spark:5 or |big, up to 40 wide");
        }
    }
    field.text = template_name(inside);
    if (field.text.empty() || field.text.starts_with(':')) {
        throw Error(EINVAL, {}, "braces hold no name; write one, or {{ for a brace");
    }
    return field;
}

} // namespace

std::string template_name(std::string_view written) {
    const std::string_view name = written.substr(0, written.find(':'));
    return lower(trim(name)).append(written.substr(name.size()));
}

TemplateLine parse_template_line(std::string_view line) {
    TemplateLine fields(1);
    while (!line.empty()) {
        std::size_t length = line.starts_with("{{") || line.starts_with("}}") ? 2 : 1;
        if (line[0] != '{' || length == 2) {
            fields.back().text += line[0];
        } else if (const auto end = line.find('}'); end != std::string_view::npos) {
            fields.push_back(parse_field(line.substr(1, end - 1)));
            fields.emplace_back();
            length = end + 1;
        } else {
            throw Error(EINVAL, {},
                        quote(line) + " has no closing brace; add one, or write {{ for a brace");
        }
        line.remove_prefix(length);
    }
    return fields;
}

} // namespace lcdctl
