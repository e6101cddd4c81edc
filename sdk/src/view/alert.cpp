// SPDX-License-Identifier: MIT
#include <lcdctl/alert.hpp>
#include <lcdctl/utf8.hpp>
#include <lcdctl/widgets.hpp>

#include "os/strings.hpp"
#include "panel/display_impl.hpp"

#include <algorithm>
#include <span>

namespace lcdctl {
namespace {

static_assert(static_cast<int>(HeldAlert::Outcome::cancelled) == LCDCTL_ALERT_CANCELLED);

/// A name that is too long for the driver keeps its start, and a hash of the whole tells it apart.
void copy_name(std::string_view name, std::span<char, LCDCTL_ALERT_NAME_SIZE> out) {
    std::string kept(name);
    if (kept.size() >= out.size() || kept.find('\0') != kept.npos) {
        std::uint64_t hash = 0xcbf29ce484222325; // FNV-1a
        for (const unsigned char each : name) {
            hash = (hash ^ each) * 0x100000001b3;
        }
        constexpr std::size_t room_for_hash = 24;
        kept = first_bytes(name.substr(0, name.find('\0')), out.size() - room_for_hash);
        kept += '#' + Text(hash);
    }
    kept.copy(out.data(), kept.size());
}

[[noreturn]] void refuse_length(const Display& display) {
    throw Error(E2BIG, display.device(),
                "the alert is too long; keep it within 64 screens and 3936 bytes");
}

/// Each is its rows, with newlines between them.
std::vector<std::string> screens_of(const Display& display, std::string_view text, Align align) {
    const std::vector<std::string> rows = wrap(display, text, display.columns());
    if (std::ssize(rows) > LCDCTL_MAX_ALERT_SCREENS * display.rows()) {
        refuse_length(display);
    }
    std::vector<std::string> screens;
    for (auto first = rows.begin(); first != rows.end();) {
        const auto end = first + std::min<std::ptrdiff_t>(display.rows(), rows.end() - first);
        Grid grid(display);
        Paragraph{{std::exchange(first, end), end}, align}.draw(grid);
        std::vector<std::string> drawn(grid.rows());
        for (int row = 0; row < grid.rows(); ++row) {
            drawn[row] = trim_end(grid.row(row));
        }
        screens.push_back(join(drawn, "\n"));
    }
    return screens;
}

void post(Device& device, const Display& display, std::string_view text,
          const AlertOptions& options, int flags) {
    if (options.time != forever &&
        (options.time.count() < 1 || options.time.count() > UINT32_MAX)) {
        device.fail(EINVAL, "the time is out of range; use a millisecond to 49 days");
    }
    const std::vector<std::string> screens = screens_of(display, text, options.align);
    const std::string all = join(screens, "\f");
    lcdctl_alert request{};
    if (all.size() > sizeof(request.text)) {
        refuse_length(display);
    }
    const auto least = screens.size() > 1 ? std::ssize(screens) * LCDCTL_ALERT_TURN_MS : 0;
    request.window = Inside::rectangle(display);
    request.time_ms =
        options.time == forever
            ? 0
            : static_cast<std::uint32_t>(std::max<long long>(options.time.count(), least));
    request.length =
        static_cast<std::uint16_t>(all.copy(reinterpret_cast<char*>(request.text), all.size()));
    request.flags =
        static_cast<std::uint8_t>(flags | (options.passes_keys ? LCDCTL_ALERT_PASS_KEYS : 0));
    copy_name(!options.name.empty() ? options.name : !text.empty() ? text : " ", request.name);
    if (!device.request_unless<LCDCTL_IOC_POST_ALERT>(ENOSPC, request)) {
        device.fail(ENOSPC,
                    "its 64 screens for alerts are taken; give alerts that follow one another "
                    "one name, or cancel some");
    }
}

} // namespace

void alert(Display& display, std::string_view text, const AlertOptions& options) {
    post(*Inside::device(display), display, text, options, 0);
}

int cancel_alert(Display& display, std::string_view name) {
    lcdctl_cancel request{};
    copy_name(name, request.name);
    Inside::device(display)->request<LCDCTL_IOC_CANCEL_ALERT>(request);
    return request.count;
}

HeldAlert::HeldAlert(const Display& display, std::string_view text, const AlertOptions& options)
    : holder_(Inside::reopen(display)) {
    post(*Inside::device(holder_), display, text, options, LCDCTL_ALERT_TIED);
}

void HeldAlert::close() noexcept {
    holder_.close();
}

std::optional<HeldAlert::Outcome> HeldAlert::wait(std::chrono::milliseconds timeout) {
    Device& device = *Inside::device(holder_);
    const Moment deadline = after(timeout);
    for (pollfd ended = device.watch(POLLIN); !outcome_;) {
        if (lcdctl_event event{}; device.request_unless<LCDCTL_IOC_READ_EVENT>(EAGAIN, event)) {
            if (event.type == LCDCTL_EVENT_ALERT_ENDED) {
                outcome_ = static_cast<Outcome>(event.outcome);
            }
        } else if (Clock::now() >= deadline) {
            break;
        } else {
            await({&ended, 1}, deadline);
        }
    }
    return outcome_;
}

int HeldAlert::descriptor() const {
    return Inside::device(holder_)->watch(POLLIN).fd;
}

} // namespace lcdctl
