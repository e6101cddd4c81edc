// SPDX-License-Identifier: MIT
#include "commands/session.hpp"

#include "input/waiting.hpp"
#include "os/strings.hpp"
#include "picture/gif.hpp"
#include "picture/png.hpp"
#include "program/output.hpp"

#include <algorithm>
#include <cstdlib>
#include <lcdctl/panels.hpp>
#include <unistd.h>
#include <utility>

namespace lcdctl::cli {
namespace {

bool overlap(const Area& a, const Area& b) {
    return a.corner.row < b.corner.row + b.rows && b.corner.row < a.corner.row + a.rows &&
           a.corner.column < b.corner.column + b.columns &&
           b.corner.column < a.corner.column + a.columns;
}

bool may_come_back(const Error& error) {
    // A new node is root's until udev has seen it.
    const int number = error.code().value();
    return number == ENOENT || number == ENODEV || number == ENXIO || number == EACCES;
}

} // namespace

Session::Session(const Arguments& arguments)
    : arguments_(arguments), device_(arguments.text("device", default_device())),
      scale_(arguments.integer("scale", 1, 24, 6)) {
    arguments.expect_one_of({"png", "style"});
    if (arguments.has("scale") && !arguments.has("png") && !arguments.has("record"))
        throw UsageError("--scale is the size of a PNG; add --png FILE");
    for (const char* other : {".jpg", ".jpeg", ".bmp", ".svg", ".webp", ".tif", ".tiff", ".pdf"}) {
        if (lower(arguments.text("png")).ends_with(other))
            throw UsageError(std::string("--png cannot write ") + other +
                             " files; end the name in .png or .gif");
    }
    if (arguments.text("png") == "-" && isatty(STDOUT_FILENO) != 0)
        throw UsageError("a PNG would garble the terminal; give --png a file, or redirect");
    if (arguments.has("png") && arguments.text("png") != "-")
        require_writable(arguments.text("png"));
}

Display& Session::display(Access access) {
    if (!display_) {
        display_.emplace(device_, access);
        written_ = access == Access::read_write;
    }
    return *display_;
}

Display& Session::area() {
    if (!arguments_.has("rows"))
        return display();
    if (!part_) {
        const LayerOptions rows = layer_options(0);
        part_ = display().window(rows.corner, rows.rows, display().columns());
        corner_ = rows.corner;
    }
    return *part_;
}

LayerOptions Session::layer_options(int priority, bool lit) {
    const auto [first, count] = arguments_.has("rows")
                                    ? to_rows(arguments_.text("rows"), display().info())
                                    : std::pair{0, 0};
    return {priority, lit, {first, 0}, count};
}

Display& Session::hold_layer(Display layer) {
    return part_.emplace(std::move(layer));
}

void Session::drop_layer() {
    if (part_) {
        runner().hide();
        runner().on_key(*part_, {});
    }
    part_.reset();
}

Keypad& Session::keypad(const std::string& name) {
    // The library takes the default keys, and the key map, from the default panel.
    setenv("LCDCTL_DEVICE", device_.c_str(), 1);
    return keypad_.emplace(name);
}

Runner& Session::runner() {
    if (!runner_)
        runner_.emplace().on_drawn([this](const Grid&) { refresh(); });
    return *runner_;
}

void Session::show(View view, const Area& part) {
    runner().show(area(), std::move(view), part);
    mention_cover(part);
}

void Session::mention_cover(const Area& part) {
    if (std::exchange(cover_mentioned_, true) || simulated() || isatty(STDERR_FILENO) == 0)
        return;
    const Area text{{corner_.row + part.corner.row, part.corner.column},
                    part.rows != 0 ? part.rows : area().rows() - part.corner.row,
                    part.columns != 0 ? part.columns : area().columns() - part.corner.column};
    const Front front = display().front();
    const auto hides = [&](const Front::Layer& layer) {
        return !layer.gives_way && layer.state == Front::Layer::State::showing &&
               overlap(layer.area, text);
    };
    if (std::ranges::any_of(front.alerts,
                            [&](const auto& alert) { return overlap(alert.area, text); }))
        complain("the text is behind an alert; it shows when that ends");
    else if (const auto layer = std::ranges::find_if(front.layers, hides);
             layer != front.layers.end())
        complain("the text is behind a menu or another layer, " + describe_layer(*layer) +
                 "; it shows when that goes");
}

void Session::close() {
    runner_.reset();
    keypad_.reset();
    part_.reset();
    display_.reset();
}

void Session::run_when_present(const std::function<void()>& job,
                               const std::function<void(std::chrono::milliseconds)>& meanwhile) {
    constexpr std::chrono::seconds between_tries(2);
    for (std::string last_complaint; !interrupted();) {
        try {
            job();
            return;
        } catch (const Error& error) {
            // A preview that has ended never comes back.
            if (!may_come_back(error) || device_.starts_with("sim:/"))
                throw;
            close();
            if (std::exchange(last_complaint, error.what()) != error.what())
                complain(last_complaint + ". Waiting for it");
        }
        if (meanwhile)
            meanwhile(between_tries);
        else
            pause_for(between_tries);
    }
}

bool Session::unseen() const {
    return simulated() && !draws_in_place();
}

bool Session::draws_in_place() const {
    return !arguments_.has("png") && on_terminal();
}

void Session::draw(const Snapshot& snapshot, bool blink_lit) {
    const auto picture = picture_of(snapshot, blink_lit);
    const auto file = arguments_.text("png");
    if (file.empty()) {
        draw_text(picture);
        return;
    }
    Recording still;
    still.add(picture, {});
    auto bytes =
        lower(file).ends_with(".gif") ? still.to_gif(scale_, {}) : draw_png(picture, scale_);
    if (bytes == drawing_)
        return;
    drawing_ = std::move(bytes);
    if (file == "-")
        output(drawing_);
    else
        replace_file(file, drawing_);
}

void Session::draw_text(const Picture& picture) {
    auto drawing = draw_in_terminal(picture, choose_style(arguments_.text("style"), picture),
                                    terminal_colours());
    if (drawing == drawing_)
        return;
    std::string before = drawing_.empty() ? "" : "\n";
    if (!drawing_.empty() && draws_in_place()) {
        const auto lines = std::count(drawing_.begin(), drawing_.end(), '\n');
        before = "\r\033[" + std::to_string(lines) + "A\033[J";
    }
    output(before + drawing);
    drawing_ = std::move(drawing);
}

void Session::refresh() {
    if (simulated() && draws_in_place())
        draw(display().snapshot());
}

void Session::finish() {
    if (!display_)
        return;
    if (written_)
        (part_ ? part_ : display_)->sync();
    if (simulated() || arguments_.has("png") || arguments_.has("style"))
        draw(display_->snapshot());
}

} // namespace lcdctl::cli
