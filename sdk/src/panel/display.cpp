// SPDX-License-Identifier: MIT
// Display: opening, windows, reading and waiting.
#include "os/wait.hpp"
#include "panel/display_impl.hpp"
#include "panel/modes.hpp"
#include "panel/snapshot_impl.hpp"

namespace lcdctl {

Display::Display(std::string_view device, Access access)
    : impl_(std::make_unique<Impl>(Device::open(device, access))) {}

Display::Display(std::unique_ptr<Impl> impl) noexcept : impl_(std::move(impl)) {}
Display::Display(Display&& other) noexcept = default;
Display& Display::operator=(Display&& other) noexcept = default;
Display::~Display() = default;

void Display::close() noexcept {
    if (impl_) {
        impl_->device->close();
    }
}

Display::Impl& Display::impl() const {
    return unless_moved(impl_, "Display");
}

const std::string& Display::device() const {
    return impl().device->name();
}

const Info& Display::info() const {
    return impl().device->info();
}

int Display::rows() const {
    return impl().rows;
}

int Display::columns() const {
    return impl().columns;
}

std::unique_ptr<Display::Impl> Display::Impl::part(Position at, int height, int width) const {
    check(at);
    check_range(device->name(), "window height", height, 1, rows - at.row);
    check_range(device->name(), "window width", width, 1, columns - at.column);

    auto inner = std::make_unique<Impl>(device->reopen());
    inner->windowed = true;
    inner->corner = {corner.row + at.row, corner.column + at.column};
    inner->rows = height;
    inner->columns = width;
    return inner;
}

lcdctl_window Display::Impl::rectangle() const {
    return {byte(corner.row), byte(corner.column), byte(rows), byte(columns), {}};
}

Display Display::window(Position corner, int rows, int columns) const {
    if (impl().layered) {
        impl().device->fail(EBUSY, "a layer has no windows; make another layer");
    }
    auto inner = impl().part(corner, rows, columns);
    lcdctl_window window = inner->rectangle();
    inner->device->request<LCDCTL_IOC_SET_WINDOW>(window);
    return Display(std::move(inner));
}

std::unique_ptr<Display::Impl> Display::Impl::layer(const LayerOptions& options,
                                                    bool giving_way) const {
    check_range(device->name(), "layer priority", options.priority, 0, LCDCTL_MAX_PRIORITY);
    const Position at = options.corner;
    auto inner = part(at, options.rows != 0 ? options.rows : rows - at.row,
                      options.columns != 0 ? options.columns : columns - at.column);
    inner->layered = {options.priority, options.lit, inner->corner, inner->rows, inner->columns};
    inner->gives_way = giving_way;
    const int flags =
        (options.lit ? LCDCTL_LAYER_LIT : 0) | (giving_way ? LCDCTL_LAYER_GIVES_WAY : 0);
    lcdctl_layer request{inner->rectangle(), byte(options.priority), byte(flags), {}};
    inner->device->request<LCDCTL_IOC_MAKE_LAYER>(request);
    return inner;
}

Display Display::layer(const LayerOptions& options) const {
    return Display(impl().layer(options, false));
}

Display Display::layer_giving_way(const LayerOptions& options) const {
    return Display(impl().layer(options, true));
}

bool Display::reconnect(std::chrono::milliseconds timeout) {
    const Impl& old = impl();
    auto opened = Device::open_once_there(device(), old.device->access(), timeout);
    if (!opened) {
        return false;
    }
    Display whole(std::make_unique<Impl>(std::move(opened)));
    *this = old.layered    ? Display(whole.impl().layer(*old.layered, old.gives_way))
            : old.windowed ? whole.window(old.corner, old.rows, old.columns)
                           : std::move(whole);
    return true;
}

Cover Display::cover() const {
    return static_cast<Cover>(snapshot().impl().state.cover);
}

int Display::descriptor() const {
    return impl().device->descriptor();
}

std::vector<std::string> Display::read() const {
    const Snapshot now = snapshot();
    const Position corner = impl().corner;
    std::vector<std::string> texts;
    texts.reserve(rows());
    for (int row = 0; row < rows(); ++row) {
        texts.push_back(now.impl_->text({corner.row + row, corner.column}, columns()));
    }
    return texts;
}

std::string Display::text() const {
    std::string all;
    for (const std::string& row : read()) {
        all += row.substr(0, row.find_last_not_of(' ') + 1) + '\n';
    }
    return all.erase(all.find_last_not_of('\n') + 1);
}

Snapshot Display::snapshot() const {
    auto taken = std::make_shared<Snapshot::Impl>();
    taken->device = device();
    taken->info = info();
    taken->dimmable = dimmable();
    taken->function = impl().device->raw_info().function;
    impl().lock()->request<LCDCTL_IOC_GET_SNAPSHOT>(taken->state);
    return Snapshot(std::move(taken));
}

void Display::resync() {
    impl().lock()->resync();
}

void Display::sync() {
    impl().device->sync();
}

bool Display::wait_for_change(const Snapshot& since, std::chrono::milliseconds timeout) const {
    const Moment deadline = after(timeout);
    for (;;) {
        lcdctl_snapshot now{};
        impl().lock()->request<LCDCTL_IOC_GET_SNAPSHOT>(now);
        if (now.changes != since.changes()) {
            return true;
        }
        if (Clock::now() >= deadline) {
            return false;
        }
        // Another thread's snapshot takes the descriptor's event away, so look again this often.
        constexpr std::chrono::milliseconds longest_poll{250};
        pollfd changed = impl().device->watch(POLLPRI);
        await({&changed, 1}, std::min(deadline, after(longest_poll)));
    }
}

} // namespace lcdctl
