// SPDX-License-Identifier: MIT
#include "commands/session.hpp"
#include "commands/text.hpp"
#include "input/follow.hpp"
#include "os/strings.hpp"
#include "program/output.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <lcdctl/template.hpp>

namespace lcdctl::cli {
namespace {

/// Where a sparkline's values wait for the next call. The glass may show only the nearest heights.
std::string history_file(const std::string& device, Position at) {
    const auto state = environment("XDG_STATE_HOME");
    const auto home = environment("HOME");
    if (state.empty() && home.empty())
        throw Failure("there is nowhere to keep the values; set HOME or XDG_STATE_HOME");
    const auto folder = (state.empty() ? home + "/.local/state" : state) + "/lcdctl";
    std::error_code reported_later;
    std::filesystem::create_directories(folder, reported_later);
    return folder + "/spark-" + base_name(device) + '-' + std::to_string(at.row) + '-' +
           std::to_string(at.column);
}

/// The values of a bar or a sparkline, and the template that shows them after a label.
class Gauge {
public:
    Gauge(const Arguments& arguments, const Display& display, const Area& field)
        : low_(arguments.real("min", 0)), high_(arguments.real("max", 100)),
          label_(arguments.has("label") ? one_line(arguments.text("label"), arguments) + ' ' : ""),
          width_(field.columns - display.measure(label_) - (arguments.has("percent") ? 4 : 0)),
          file_(arguments.has("append") ? history_file(display.device(), field.corner) : "") {
        if (low_ >= high_ || !std::isfinite(high_ - low_))
            throw UsageError("--min is not below --max, or they are too far apart; change one");
        if (width_ < 1)
            throw UsageError("the label leaves no room for the bar; shorten it");
        row_ = Template("{label}{value|" + std::string(arguments.has("spark") ? "spark:" : "bar:") +
                        std::to_string(width_) + ":0:100}" +
                        (arguments.has("percent") ? "{value|4}" : ""));
        if (!file_.empty()) {
            for (const auto& value : split(read_file(file_).value_or(""), "\n"))
                add(value);
        }
    }

    /// False if the text is no number, which then shows as "-" or leaves a gap.
    bool add(std::string_view text) {
        text = trim(text);
        const bool percentage = text.ends_with('%');
        const auto number = to_real(trim(text.substr(0, text.size() - (percentage ? 1 : 0))));
        value_.number.reset();
        if (number)
            value_.number = std::clamp(
                percentage ? *number : (*number - low_) / (high_ - low_) * 100, 0.0, 100.0);
        value_.text = number ? Text(std::lround(value_.number.value())) + '%' : "-";
        if (std::ssize(value_.history) == width_)
            value_.history.erase(value_.history.begin());
        value_.history.push_back(value_.number.value_or(NAN));
        return number.has_value();
    }

    void draw(Grid& grid) const {
        if (!value_.history.empty())
            row_.draw(grid, [&](const std::string& name) {
                return name == "label" ? Value{label_} : value_;
            });
    }

    void save() const {
        std::string lines;
        for (const double percent : value_.history)
            lines += Text(percent) + "%\n";
        if (!file_.empty())
            replace_file(file_, lines);
    }

private:
    double low_, high_;
    std::string label_;
    int width_;
    std::string file_;
    Template row_{""};
    Value value_; ///< in percent
};

std::string not_a_number(std::string_view text) {
    return quote(text) + " is not a number; write it as 42, 42.5 or 42%";
}

int bar(const Arguments& arguments, Session& session) {
    arguments.expect_operands(0, arguments.has("spark") ? SIZE_MAX : 1);
    if (arguments.has("append") && !arguments.has("spark"))
        throw UsageError("--append keeps a sparkline's values; add --spark");
    const Area field = field_of(arguments, session.display().info());
    Gauge gauge(arguments, session.display(), field);
    for (const auto& value : arguments.operands()) {
        if (!gauge.add(value))
            throw UsageError(not_a_number(value));
    }

    const auto take = [&](const Line& line) {
        if (!line.text.empty() && !gauge.add(line.text))
            throw Failure(not_a_number(line.text));
    };
    const auto show = [&] { session.show([&](Grid& grid) { gauge.draw(grid); }, field); };
    bool good = true;
    if (arguments.operands().empty()) {
        good = follow_lines(session.runner(), "-", arguments.text("encoding"), take, show);
    } else {
        show();
        session.runner().update();
    }
    gauge.save();
    return good ? exit_success : exit_failure;
}

} // namespace

Command bar_command() {
    return {
        .name = "bar",
        .operands = "[VALUE...]",
        .summary = "Show a progress bar or a sparkline",
        .description =
            "Replaces a row with a bar that grows a dot at a time. With no value it "
            "follows numbers on standard input, one to a line. A value that ends in % "
            "is a percentage, whatever the range; one outside the range is clamped. A line that is no number shows as -.",
        .options =
            {
                {"row", "N", "The row, counted from 0; the default is 0", 'r'},
                {"at", "ROW,COLUMN", "Start at this cell"},
                width_option(),
                {"label", "TEXT", "Text before the bar", 'l'},
                {"min", "NUMBER", "The value of an empty bar; the default is 0"},
                {"max", "NUMBER", "The value of a full bar; the default is 100"},
                {"percent", "", "Show the percentage after the bar", 'p'},
                {"spark", "", "Show the latest values side by side, as a sparkline"},
                {"append", "", "With --spark, go on from the values of the last call"},
                encoding_option(),
            },
        .examples = {"lcdctl bar --row 1 --label CPU --percent 42",
                     "seq 0 10 100 | lcdctl bar --spark"},
        .run = bar,
    };
}

} // namespace lcdctl::cli
