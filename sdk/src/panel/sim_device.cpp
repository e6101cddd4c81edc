// SPDX-License-Identifier: MIT
// A `sim:` panel: the driver's core in this process, with a glass that never lags.
#include <lcdctl/error.hpp>
#include <lcdctl/panels.hpp>
#include <lcdctl/simulation.hpp>

#include "os/strings.hpp"
#include "panel/device.hpp"
#include "panel/sim_registry.hpp"
#include "text/core.hpp"

#include <algorithm>
#include <condition_variable>

namespace lcdctl {
namespace {

lcd_spec parse_size(const std::string& name, std::string_view size) {
    const auto cross = size.find('x');
    const auto columns = to_number(size.substr(0, cross), 10).value_or(0);
    const auto rows = cross == size.npos ? 0 : to_number(size.substr(cross + 1), 10).value_or(0);
    if (columns < 1 || columns > LCDCTL_MAX_COLUMNS || rows < 1 || rows > LCDCTL_MAX_ROWS) {
        throw Error(EINVAL, name,
                    "no such size; give 1 to 40 columns by 1 to 4 rows, as in sim:16x2");
    }
    lcd_spec spec{};
    lcd_spec_init(&spec, static_cast<int>(columns), static_cast<int>(rows));
    return spec;
}

std::string every_rom() {
    std::string list;
    for (const std::string& name : rom_names()) {
        list += name + ", ";
    }
    return list;
}

/// The spec that a name describes, under the same check as a real panel's description.
lcd_spec parse_spec(const std::string& name) {
    std::optional<lcd_spec> spec;
    std::optional<bool> split;
    for (const auto item : items_of(std::string_view(name).substr(sim_prefix.size()), ',')) {
        if (!spec) {
            spec = parse_size(name, item);
        } else if (const int rom = lcd_rom_by_name(std::string(item).c_str()); rom >= 0) {
            spec->rom = static_cast<lcdctl_rom>(rom);
        } else if (item == "rgb") {
            spec->lights = LCD_MAX_LIGHTS;
        } else if (item == "dimmable") {
            spec->dimmable = true;
        } else if (item == "contrast") {
            lcd_spec_set_controller(&*spec, "st7032");
        } else if (item == "linear" || item == "split") {
            split = item == "split";
        } else if (item == "5x10") {
            spec->tall_font = true;
            split.reset();
        } else if (!item.starts_with("name=")) {
            throw Error(EINVAL, name,
                        "unknown option '" + std::string(item) + "'; use " + every_rom() +
                            "linear, split, 5x10, rgb, dimmable, contrast or name=ANYTHING");
        }
    }
    spec.value().geometry.split = split.value_or(spec->geometry.split && !spec->tall_font);
    if (const lcd_objection* objection = lcd_spec_check(&*spec, split.has_value())) {
        throw Error(EINVAL, name, std::string(objection->reason) + "; use a size such as 16x1");
    }
    return *spec;
}

} // namespace

struct SimPanel {
    explicit SimPanel(const std::string& name) {
        const lcd_spec spec = parse_spec(name);
        lcd_screen_init(&screen, &spec);
    }

    [[nodiscard]] std::uint64_t now_ms() const {
        const auto now = std::chrono::steady_clock::now().time_since_epoch();
        return own_ms.value_or(std::chrono::floor<std::chrono::milliseconds>(now).count());
    }

    /// Runs `action` with the lock, on a screen that knows the time.
    template <class Action>
    auto use(const Action& action) {
        const std::lock_guard lock(mutex);
        const std::uint64_t changes = screen.changes;
        lcd_screen_advance(&screen, now_ms());
        const auto result = action();
        if (!away) {
            screen.shown = screen.revision;
        }
        if (screen.changes != changes) {
            changed.notify_all();
        }
        return result;
    }

    /// Protects all that follows, and every client of the screen.
    std::mutex mutex;
    std::condition_variable changed;
    lcd_screen screen{};
    std::optional<std::uint64_t> own_ms; ///< the time, once a Simulation keeps it
    bool away = false;
    bool detached = false;
};

namespace {

class SimDevice final : public Device {
public:
    SimDevice(const std::string& name, Access access, std::shared_ptr<SimPanel> panel)
        : Device(name, access), panel_(std::move(panel)) {
        const unsigned flags = access == Access::read_only ? 0 : LCD_OPEN_WRITE;
        panel_->use([&] {
            lcd_client_open(&client_, &panel_->screen, flags);
            return 0;
        });
    }

    ~SimDevice() override {
        panel_->use([&] {
            lcd_client_close(&client_);
            return 0;
        });
    }

    void wait(std::uint64_t changes, Moment deadline) override {
        auto timeout = std::chrono::ceil<std::chrono::milliseconds>(
            std::min(deadline, after(std::chrono::hours(1))) - Clock::now());
        std::unique_lock lock(panel_->mutex);
        // No timer runs here, so wake when the backlight is due to change.
        const std::uint64_t now = panel_->now_ms();
        const std::uint64_t due =
            std::max<std::uint64_t>(lcd_screen_deadline(&panel_->screen), now);
        if (due - now < static_cast<std::uint64_t>(timeout.count())) {
            timeout = std::chrono::milliseconds(due - now);
        }
        panel_->changed.wait_for(lock, timeout, [&] { return panel_->screen.changes != changes; });
    }

    [[nodiscard]] bool away() override {
        return panel_->use([&] { return panel_->away; });
    }

private:
    template <class Action>
    int if_attached(const Action& action) {
        return panel_->use([&] { return panel_->detached ? ENODEV : action(); });
    }

    int do_request(unsigned request, void* argument) override {
        return if_attached([&] {
            if (request == LCDCTL_IOC_MAKE_LAYER && !layer_) {
                layer_ = std::make_unique<lcd_layer>();
                client_.layer = layer_.get();
            }
            return -lcd_client_request(&client_, request, argument);
        });
    }

    int do_write(std::string_view bytes) override {
        if (access() == Access::read_only) {
            return EBADF;
        }
        return if_attached([&] {
            lcd_client_write(&client_, reinterpret_cast<const u8*>(bytes.data()), bytes.size());
            return 0;
        });
    }

    int do_sync() override {
        return if_attached([&] {
            if (access() != Access::read_only) {
                lcd_screen_end_hold(client_.screen);
            }
            return panel_->away ? EIO : 0;
        });
    }

    std::unique_ptr<Device> do_reopen() override {
        return std::make_unique<SimDevice>(name(), access(), panel_);
    }

    std::shared_ptr<SimPanel> panel_;
    std::unique_ptr<lcd_layer> layer_;
    lcd_client client_{};
};

} // namespace

std::unique_ptr<Device> open_sim_device(const std::string& name, Access access) {
    return std::make_unique<SimDevice>(name, access, shared_by_name<SimPanel>(name));
}

Simulation::Simulation(std::string_view device)
    : device_(device.empty() ? default_device() : std::string(device)) {
    if (!device_.starts_with(sim_prefix)) {
        throw Error(EOPNOTSUPP, device_, "it is not simulated; name a panel such as sim:16x2");
    }
    panel_ = shared_by_name<SimPanel>(device_);
    advance({});
}

void Simulation::advance(std::chrono::milliseconds time) {
    panel_->use([&] {
        panel_->own_ms = panel_->now_ms() + std::max(time, time.zero()).count();
        lcd_screen_advance(&panel_->screen, *panel_->own_ms);
        return 0;
    });
}

void Simulation::set_away(bool away) {
    panel_->use([&] { return panel_->away = away; });
}

void Simulation::detach() {
    panel_->use([&] {
        lcd_screen_changed(&panel_->screen);
        return panel_->detached = true;
    });
}

void Simulation::attach() {
    detach();
    panel_ = shared_by_name<SimPanel>(device_, true);
    advance({});
}

} // namespace lcdctl
