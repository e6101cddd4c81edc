// SPDX-License-Identifier: MIT
// The language of templates, read into rows of fields.
#pragma once

#include <lcdctl/types.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lcdctl {

/// Plain text, or a name in braces with its forms.
struct TemplateField {
    enum class Shape { plain, text, bar, spark, big };
    enum class Unit { as_given, fahrenheit, bytes, rate };

    std::string text{}; ///< itself if it is plain, and otherwise the name
    Shape shape = Shape::plain;
    Unit unit = Unit::as_given;
    int width = 0; ///< 0 for as many cells as it takes
    int height = 1;
    Align align = Align::right;
    std::optional<int> decimals{};
    std::optional<std::pair<double, double>> range{};
};

using TemplateLine = std::vector<TemplateField>;

/// A mistake throws EINVAL.
TemplateLine parse_template_line(std::string_view line);

/// " Disk:/Data" as "disk:/Data".
std::string template_name(std::string_view written);

} // namespace lcdctl
