// SPDX-License-Identifier: MIT
// A `sim:` panel: the driver's core in this process, with a glass that never lags.
#include <lcdctl/error.hpp>

#include "core.hpp"
#include "device.hpp"
#include "system.hpp"

#include <algorithm>
#include <condition_variable>

namespace lcdctl {
namespace {

lcd_spec parse_size(const std::string& name, std::string_view size) {
    const auto cross = size.find('x');
    const auto columns = parse_number(size.substr(0, cross)).value_or(0);
    const auto rows = cross == size.npos ? 0 : parse_number(size.substr(cross + 1)).value_or(0);
    if (columns < 1 || columns > LCDCTL_MAX_COLUMNS || rows < 1 || rows > LCDCTL_MAX_ROWS) {
        throw Error(EINVAL, name,
                    "no such size; give 1 to 40 columns by 1 to 4 rows, as in sim:16x2");
    }
    lcd_spec spec{};
    lcd_spec_init(&spec, static_cast<int>(columns), static_cast<int>(rows));
    return spec;
}

std::string rom_names() {
    std::string names;
    for (unsigned rom = 0; const char* name = lcd_rom_name(rom); ++rom) {
        names += std::string(name) + ", ";
    }
    return names;
}

/// The spec that a name describes, under the same check as a real panel's description.
lcd_spec parse_spec(const std::string& name) {
    std::optional<lcd_spec> spec;
    std::optional<bool> split;
    for_each_item(std::string_view(name).substr(sim_prefix.size()), [&](std::string_view item) {
        if (!spec) {
            spec = parse_size(name, item);
        } else if (const int rom = lcd_rom_by_name(std::string(item).c_str()); rom >= 0) {
            spec->rom = static_cast<lcdctl_rom>(rom);
        } else if (item == "rgb") {
            spec->lights = LCD_MAX_LIGHTS;
        } else if (item == "contrast") {
            lcd_spec_set_controller(&*spec, "st7032");
        } else if (item == "linear" || item == "split") {
            split = item == "split";
        } else if (item == "5x10") {
            spec->tall_font = true;
            split.reset();
        } else if (!item.starts_with("name=")) {
            throw Error(EINVAL, name,
                        "unknown option '" + std::string(item) + "'; use " + rom_names() +
                            "linear, split, 5x10, rgb, contrast or name=ANYTHING");
        }
    });
    spec.value().geometry.split = split.value_or(spec->geometry.split && !spec->tall_font);
    if (const lcd_objection* objection = lcd_spec_check(&*spec, split.has_value())) {
        throw Error(EINVAL, name, objection->reason);
    }
    return *spec;
}

std::uint64_t now_ms() {
    const auto now = std::chrono::steady_clock::now().time_since_epoch();
    return static_cast<std::uint64_t>(std::chrono::floor<std::chrono::milliseconds>(now).count());
}

struct SimPanel {
    explicit SimPanel(const std::string& name) {
        const lcd_spec spec = parse_spec(name);
        lcd_screen_init(&screen, &spec);
    }

    /// Protects the screen and every client of it.
    std::mutex mutex;
    std::condition_variable changed;
    lcd_screen screen{};
};

class SimDevice final : public Device {
public:
    SimDevice(const std::string& name, Access access)
        : Device(name, access), panel_(shared_by_name<SimPanel>(name)) {
        const unsigned flags = access == Access::read_only ? 0 : LCD_OPEN_WRITE;
        with_screen([&] { lcd_client_open(&client_, &panel_->screen, flags); });
    }

    ~SimDevice() override {
        with_screen([&] { lcd_client_close(&client_); });
    }

    void wait(std::uint64_t changes, std::chrono::milliseconds timeout) override {
        std::unique_lock lock(panel_->mutex);
        // No timer runs here, so wake for the end of a backlight flash.
        const std::uint64_t now = now_ms();
        const std::uint64_t due =
            std::max<std::uint64_t>(lcd_screen_deadline(&panel_->screen), now);
        if (due - now < static_cast<std::uint64_t>(timeout.count())) {
            timeout = std::chrono::milliseconds(due - now);
        }
        panel_->changed.wait_for(lock, timeout, [&] { return panel_->screen.changes != changes; });
    }

private:
    template <class Action>
    void with_screen(const Action& action) {
        const std::lock_guard lock(panel_->mutex);
        const std::uint64_t changes = panel_->screen.changes;
        lcd_screen_advance(&panel_->screen, now_ms());
        action();
        panel_->screen.shown = panel_->screen.revision;
        if (panel_->screen.changes != changes) {
            panel_->changed.notify_all();
        }
    }

    int do_request(unsigned request, void* argument) override {
        int result = 0;
        with_screen([&] { result = lcd_client_request(&client_, request, argument); });
        return -result;
    }

    int do_write(std::string_view bytes) override {
        if (access() == Access::read_only) {
            return EBADF;
        }
        with_screen([&] {
            lcd_client_write(&client_, reinterpret_cast<const u8*>(bytes.data()), bytes.size());
        });
        return 0;
    }

    int do_sync() override {
        if (access() != Access::read_only) {
            with_screen([&] { lcd_screen_settle(&panel_->screen); });
        }
        return 0;
    }

    std::shared_ptr<SimPanel> panel_;
    lcd_client client_{};
};

} // namespace

std::unique_ptr<Device> open_sim_device(const std::string& name, Access access) {
    return std::make_unique<SimDevice>(name, access);
}

} // namespace lcdctl
