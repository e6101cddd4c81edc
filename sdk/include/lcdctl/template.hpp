// SPDX-License-Identifier: MIT
#pragma once

#include <lcdctl/export.hpp>
#include <lcdctl/grid.hpp>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdctl {

/// What a template shows for a name.
struct Value {
    std::string text = "-";
    /// For the forms that need one. By default, the number that the text is, with any unit.
    std::optional<double> number{};
    double low = 0;                ///< an empty bar, unless the template gives a range
    double high = 100;             ///< a full one
    std::vector<double> history{}; ///< for a sparkline, the latest last
};

/// Its number, or else the number that its text is, as 21.5 is of "21.5 °C".
[[nodiscard]] LCDCTL_API std::optional<double> number_of(const Value& value);

/// Rows of text with named values in them:
///
///     lcdctl::Template screen("{title}\n{elapsed|bar:11}{time|5}");
///     screen.set("title", "Blue in Green").set("elapsed", 40).set("time", "2:14").draw(lcd);
///
/// After a name come its forms, each behind a |:
///
///     5  -5  ^5          five cells, with the value at their right, left or centre
///     .1                 one decimal
///     F                  degrees Celsius as Fahrenheit
///     bytes  rate        1.2G and 340K/s, in powers of 1024
///     bar:8  bar:8:-10:40      a bar of eight cells, from 0 to 100 or over that range
///     spark:8  spark:8:0:100   the last eight values, from the least to the greatest or so
///     big  big:4         digits two rows high, or four
///
/// {{ and }} are braces. A name that has no value shows "-". A value is only ever text.
class LCDCTL_API Template {
public:
    /// Gives the value of a name, which is in lower case up to any colon: "disk:/Data".
    using Values = std::function<Value(const std::string& name)>;

    /// A name in the text, as Values is given it.
    struct Use {
        std::string name;
        int line = 0;           ///< from 1
        bool as_number = false; ///< a form needs it to be a number
    };

    /// A mistake throws EINVAL, with its line counted from `first_line`.
    explicit Template(std::string_view text, int first_line = 1);
    Template(const Template& other);
    Template& operator=(const Template& other);
    ~Template();

    /// Each call adds a value to the name's sparkline. A name that the text lacks is ignored.
    Template& set(std::string_view name, const Text& value);

    [[nodiscard]] std::vector<Use> uses() const;

    /// How many rows it takes.
    [[nodiscard]] int rows() const;

    /// Replaces every row. What is too long is cut, unless a Runner draws it.
    void draw(Display& display) const;
    void draw(Grid& grid) const;

    /// With values from elsewhere, and from its own row `first_row` on.
    void draw(Grid& grid, const Values& values, int first_row = 0) const;

private:
    struct Impl;
    std::unique_ptr<Impl> impl_;
};

} // namespace lcdctl
