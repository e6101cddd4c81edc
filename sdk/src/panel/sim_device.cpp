// SPDX-License-Identifier: MIT
// One handle on a `sim:` panel.
#include "panel/device.hpp"
#include "panel/sim_panel.hpp"
#include "panel/sim_registry.hpp"

#include <sys/timerfd.h>
#include <unistd.h>

namespace lcdctl {
namespace {

class SimDevice final : public Device {
public:
    SimDevice(const std::string& name, Access access, std::shared_ptr<SimPanel> panel, pid_t pid)
        : Device(name, access), panel_(std::move(panel)) {
        panel_->use([&] {
            lcd_client_open(&client_, &panel_->screen,
                            access == Access::read_only ? 0 : LCD_OPEN_WRITE);
            client_.opener.process = pid;
            return seen_ = panel_->screen.changes;
        });
    }

    ~SimDevice() override {
        close();
        panel_->use([&] {
            return panel_->watches.remove_if(
                [&](const auto& watch) { return watch.owner == this; });
        });
    }

    [[nodiscard]] pollfd watch(short events) override {
        return panel_->use([&] { return pollfd{find_watch(events).timer.get(), POLLIN, 0}; });
    }

    void close() noexcept override {
        panel_->use([&] {
            lcd_client_close(&client_);
            return closed_ = true;
        });
    }

private:
    SimPanel::Watch& find_watch(short events) {
        for (SimPanel::Watch& watch : panel_->watches) {
            if (watch.owner == this && watch.events == events) {
                return watch;
            }
        }
        Descriptor timer = off_standard_streams(::timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC));
        check(timer ? 0 : errno);
        const auto ready = [this, events] {
            return closed_ || (events == POLLIN && lcd_client_readable(&client_)) ||
                   (events == POLLPRI && seen_ != panel_->screen.changes);
        };
        panel_->watches.push_back({this, events, ready, std::move(timer)});
        return panel_->watches.back();
    }

    template <class Action>
    int if_attached(const Action& action) {
        return panel_->use([&] { return closed_ ? EBADF : panel_->detached ? ENODEV : action(); });
    }

    int do_request(unsigned request, void* argument) override {
        return if_attached([&] {
            if (request == LCDCTL_IOC_MAKE_LAYER && !layer_) {
                layer_ = std::make_unique<lcd_layer>();
                client_.layer = layer_.get();
            }
            if (request == LCDCTL_IOC_POST_ALERT && !panel_->alerts) {
                panel_->alerts = std::make_unique<lcd_alerts>();
                panel_->screen.front.alerts = panel_->alerts.get();
            }
            const int error = -lcd_client_request(&client_, request, argument);
            seen_ = request == LCDCTL_IOC_GET_SNAPSHOT ? panel_->screen.changes : seen_;
            return error;
        });
    }

    int do_write(std::string_view bytes) override {
        return if_attached([&] {
            return -lcd_client_write(&client_, reinterpret_cast<const u8*>(bytes.data()),
                                     bytes.size());
        });
    }

    int do_sync() override {
        return if_attached([&] {
            if (access() != Access::read_only) {
                lcd_screen_end_hold(client_.screen);
            }
            return panel_->screen.front.away ? EIO : 0;
        });
    }

    std::unique_ptr<Device> do_reopen() override {
        check(if_attached([] { return 0; }));
        return std::make_unique<SimDevice>(name(), access(), panel_, ::getpid());
    }

    // The panel's lock protects all but the first.
    std::shared_ptr<SimPanel> panel_;
    std::unique_ptr<lcd_layer> layer_;
    lcd_client client_{};
    std::uint64_t seen_ = 0;
    bool closed_ = false;
};

} // namespace

std::unique_ptr<Device> open_sim_device(const std::string& name, Access access, pid_t pid) {
    return std::make_unique<SimDevice>(name, access, shared_by_name<SimPanel>(name), pid);
}

} // namespace lcdctl
