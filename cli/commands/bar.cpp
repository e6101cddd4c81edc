// SPDX-License-Identifier: MIT
#include "commands/session.hpp"
#include "commands/text.hpp"
#include "input/waiting.hpp"
#include "os/strings.hpp"
#include "program/output.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <lcdctl/widgets.hpp>

namespace lcdctl::cli {
namespace {

/// Where a sparkline's values wait for the next call. The glass may show only the nearest heights.
std::string history_file(const std::string& device, Position at) {
    const char* state = std::getenv("XDG_STATE_HOME");
    const char* home = std::getenv("HOME");
    if ((state == nullptr || *state == '\0') && (home == nullptr || *home == '\0'))
        throw Failure("there is nowhere to keep the values; set HOME or XDG_STATE_HOME");
    const auto folder =
        (state != nullptr && *state != '\0' ? state : home + std::string("/.local/state")) +
        "/lcdctl";
    std::error_code reported_later;
    std::filesystem::create_directories(folder, reported_later);
    return folder + "/spark-" + base_name(device) + '-' + std::to_string(at.row) + '-' +
           std::to_string(at.column);
}

/// A field with a label, and a bar or a sparkline.
class Gauge {
public:
    Gauge(const Arguments& arguments, Display& display)
        : display_(display), field_(field_of(arguments, display.info())),
          low_(arguments.real("min", 0)), high_(arguments.real("max", 100)),
          spark_(arguments.has("spark")), percent_(arguments.has("percent")),
          label_(arguments.has("label") ? one_line(arguments.text("label"), arguments) + ' ' : ""),
          width_(field_.width - display.measure(label_) - (percent_ ? percent_width : 0)),
          file_(arguments.has("append") ? history_file(display.device(), field_.at) : "") {
        if (low_ >= high_ || !std::isfinite(high_ - low_))
            throw UsageError("--min is not below --max, or they are too far apart; change one");
        if (width_ < 1)
            throw UsageError("the label leaves no room for the bar; shorten it");
        if (!file_.empty()) {
            for (const auto& value : split(read_file(file_).value_or(""), "\n"))
                add(value);
        }
    }

    /// False if the text is no number.
    bool add(std::string_view text) {
        text = trim(text);
        const bool percentage = text.ends_with('%');
        const auto value = to_real(trim(text.substr(0, text.size() - (percentage ? 1 : 0))));
        if (!value)
            return false;
        if (std::ssize(history_) == width_)
            history_.erase(history_.begin());
        history_.push_back(
            std::clamp(percentage ? *value / 100 : (*value - low_) / (high_ - low_), 0.0, 1.0));
        return true;
    }

    void draw() {
        if (history_.empty())
            return;
        Frame frame;
        frame.field(
            field_.at, field_.width,
            label_ + (spark_ ? sparkline(history_, 0, 1) : progress_bar(history_.back(), width_)));
        if (percent_)
            frame.field({field_.at.row, field_.at.column + field_.width - percent_width},
                        percent_width, std::to_string(std::lround(history_.back() * 100)) + '%',
                        Align::right);
        display_.draw(frame);
    }

    void save() const {
        std::string lines;
        for (const double fraction : history_)
            lines += Text(fraction * 100) + "%\n";
        if (!file_.empty())
            replace_file(file_, lines);
    }

private:
    static constexpr int percent_width = 4;

    Display& display_;
    Field field_;
    double low_, high_;
    bool spark_, percent_;
    std::string label_;
    int width_;
    std::string file_;
    std::vector<double> history_; ///< from 0 to 1
};

std::string not_a_number(std::string_view text) {
    return quote(text) + " is not a number; write it as 42, 42.5 or 42%";
}

int bar(const Arguments& arguments, Session& session) {
    arguments.expect_operands(0, arguments.has("spark") ? SIZE_MAX : 1);
    if (arguments.has("append") && !arguments.has("spark"))
        throw UsageError("--append keeps a sparkline's values; add --spark");
    Gauge gauge(arguments, session.display());
    for (const auto& value : arguments.operands()) {
        if (!gauge.add(value))
            throw UsageError(not_a_number(value));
    }

    const auto take = [&](const Line& line) {
        if (!line.text.empty() && !gauge.add(line.text))
            throw Failure("standard input, line " + std::to_string(line.number) + ": " +
                          not_a_number(line.text));
    };
    const auto show = [&] {
        gauge.draw();
        session.refresh();
    };
    bool good = true;
    if (arguments.operands().empty())
        good = follow("-", arguments.text("encoding"), {take, show});
    else
        gauge.draw();
    gauge.save();
    return good ? exit_success : exit_failure;
}

} // namespace

Command bar_command() {
    return {
        .name = "bar",
        .operands = "[VALUE...]",
        .summary = "Show a progress bar or a sparkline",
        .description = "Replaces a row with a bar that grows a dot at a time. With no value it "
                       "follows numbers on standard input, one to a line. A value that ends in % "
                       "is a percentage, whatever the range; one outside the range is clamped.",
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
