// SPDX-License-Identifier: MIT
#include "sharing/stage.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <optional>
#include <system_error>
#include <thread>

#include "support/core.h"
#include "support/input.h"
#include "support/panel.h"

namespace lcdtest {
namespace {

class CoreStage : public Stage {
public:
    CoreStage() {
        const lcd_spec spec = specOf(panel_.setup());
        lcd_screen_init(&screen_, &spec);
        screen_.front.alerts = alerts_.get();
        screen_.front.return_ms = kReturnMs;
        worker_.emplace(panel_, screen_);
        run();
    }

    Opened open(bool replacing) override { return std::make_unique<Client>(*this, replacing); }
    Glass glass() override { return panel_.glass(); }
    std::uint64_t nowMs() override { return screen_.now_ms; }

    unsigned waitAtMost(unsigned ms) override {
        const std::uint64_t before = nowMs();
        lcd_screen_advance(&screen_, lcd_earlier(before + ms, lcd_screen_deadline(&screen_)));
        run();
        return nowMs() - before;
    }

    // Two rounds with no time between, since it takes two failures to be away.
    void setAway(bool away) override {
        panel_.control(away ? "pull" : "plug");
        for (int round = 0; round < (away ? 2 : 1); ++round) {
            lcd_schedule_doubt(&worker_.value().round.schedule, LCD_MAYBE_RESET);
            run();
        }
    }

    void hold(int code, bool down) override {
        const std::uint8_t action = down ? LCDCTL_ACTION_PRESS : LCDCTL_ACTION_RELEASE;
        open(false)->must(LCDCTL_IOC_SEND_KEY,
                          lcdctl_keystroke{static_cast<std::uint16_t>(code), 0, action, {}});
    }

    void turnKnob(bool clockwise) override {
        press(clockwise ? LCDCTL_CODE_CLOCKWISE : LCDCTL_CODE_ANTICLOCKWISE);
    }

private:
    class Client : public Program {
    public:
        Client(CoreStage& stage, bool replacing) : stage_(stage) {
            lcd_client_open(&client_, &stage.screen_,
                            LCD_OPEN_WRITE | (replacing ? LCD_OPEN_REPLACE : 0));
            client_.layer = &layer_;
            client_.opener.process = ++stage.processes_;
        }
        ~Client() override {
            lcd_client_close(&client_);
            stage_.run();
        }
        int request(unsigned number, void* argument) override {
            return after(lcd_client_request(&client_, number, argument));
        }
        int write(std::string_view text) override {
            return after(
                lcd_client_write(&client_, reinterpret_cast<const u8*>(text.data()), text.size()));
        }
        bool readable() override { return lcd_client_readable(&client_); }

    private:
        int after(int result) {
            stage_.run();
            return -result;
        }

        CoreStage& stage_;
        lcd_client client_{};
        lcd_layer layer_{};
    };

    void run() { worker_.value().catchUp(); }

    HostPanel panel_{{.wiring = "pcf8574"}};
    lcd_screen screen_{};
    std::unique_ptr<lcd_alerts> alerts_ = std::make_unique<lcd_alerts>();
    std::optional<HostWorker> worker_;
    unsigned processes_ = 0;
};

class ModuleStage : public Stage {
public:
    ModuleStage() {
        panel_.attach(
            withoutRepair({{"buttons", "1"}, {"return-time-ms", std::to_string(kReturnMs)}}));
    }

    Opened open(bool replacing) override {
        return std::make_unique<Node>(File(panel_.node(), O_RDWR | (replacing ? O_TRUNC : 0)));
    }

    Glass glass() override { return away_ ? panel_.glass() : panel_.settled(); }

    std::uint64_t nowMs() override {
        return std::chrono::steady_clock::now().time_since_epoch() / std::chrono::milliseconds(1);
    }

    unsigned waitAtMost(unsigned ms) override {
        std::this_thread::sleep_for(std::chrono::milliseconds(ms));
        return ms;
    }

    void setAway(bool away) override {
        panel_.control(away ? "pull" : "plug");
        open(false)->request(LCDCTL_IOC_RESYNC, nullptr);
        if (!eventually([&] { return (readValue(panel_.sysfs("status")) == "away") == away; })) {
            throw std::runtime_error("the driver has not noticed");
        }
        away_ = away;
        wait(kPollsMs);
    }

    void hold(int code, bool down) override {
        constexpr std::array pins{KEY_ENTER, KEY_RIGHT, KEY_DOWN, KEY_UP, KEY_LEFT};
        const auto pin = std::ranges::find(pins, code) - pins.begin();
        wait(kPollsMs);
        panel_.control("button " + std::to_string(pin) + (down ? " 1" : " 0"));
        wait(kPollsMs);
    }

    void turnKnob(bool clockwise) override {
        knob_.turn(clockwise ? 1 : -1);
        wait(kPollsMs);
    }

private:
    static constexpr unsigned kPollsMs = 45;

    class Node : public Program {
    public:
        explicit Node(File file) : file_(std::move(file)) {}
        int request(unsigned number, void* argument) override {
            return errorOf(ioctl(file_.fd(), number, argument));
        }
        int write(std::string_view text) override {
            return errorOf(::write(file_.fd(), text.data(), text.size()));
        }
        bool readable() override {
            pollfd watched{file_.fd(), POLLIN, 0};
            return poll(&watched, 1, 0) == 1 && (watched.revents & POLLIN) != 0;
        }

    private:
        File file_;
    };

    Panel panel_{{.wiring = "mcp23017"}};
    InputDevice knob_{"lcdctl-knob"};
    bool away_ = false;
};

std::string wordFor(const lcdctl_event& event) {
    constexpr std::array buttons{"", "up", "down", "left", "right", "select", "back", "other"};
    constexpr std::array outcomes{"", "expired", "dismissed", "replaced", "cancelled"};
    switch (event.type) {
    case LCDCTL_EVENT_KEY:
        return std::string(1, "-+="[event.key.action]) + buttons.at(event.key.button);
    case LCDCTL_EVENT_ALERT_ENDED:
        return outcomes.at(event.outcome);
    default:
        return event.type == LCDCTL_EVENT_COVERED ? "covered" : "uncovered";
    }
}

} // namespace

void Program::require(int error) {
    if (error != 0) {
        throw std::system_error(error, std::generic_category(), "ioctl");
    }
}

std::vector<lcdctl_event> Program::events() {
    std::vector<lcdctl_event> all;
    for (lcdctl_event event{}; request(LCDCTL_IOC_READ_EVENT, &event) == 0;) {
        all.push_back(event);
    }
    return all;
}

std::string Program::told() {
    std::string words;
    for (const lcdctl_event& event : events()) {
        words += (words.empty() ? "" : " ") + wordFor(event);
    }
    return words;
}

std::vector<lcdctl_alert> Program::alerts() {
    std::vector<lcdctl_alert> all;
    for (lcdctl_alert alert{}; request(LCDCTL_IOC_GET_ALERT, &alert) == 0; ++alert.index) {
        all.push_back(alert);
    }
    return all;
}

lcdctl_alert alertOf(std::string_view name, std::string_view text, unsigned ms, unsigned flags,
                     lcdctl_window window) {
    lcdctl_alert alert{};
    alert.window = window;
    alert.time_ms = ms;
    alert.flags = flags;
    alert.length = text.size();
    std::ranges::copy(name, alert.name);
    std::ranges::copy(text, alert.text);
    return alert;
}

lcdctl_cancel cancelOf(std::string_view name) {
    lcdctl_cancel cancel{};
    std::ranges::copy(name, cancel.name);
    return cancel;
}

std::unique_ptr<Stage> Stage::make() {
    if (inGuest()) {
        return std::make_unique<ModuleStage>();
    }
    return std::make_unique<CoreStage>();
}

void Stage::wait(unsigned ms) {
    while (ms > 0) {
        ms -= waitAtMost(ms);
    }
}

void Stage::press(int code) {
    hold(code, true);
    hold(code, false);
}

Opened Stage::layer(std::string_view text, lcdctl_window window, unsigned priority,
                    unsigned flags) {
    Opened program = open();
    program->must(LCDCTL_IOC_MAKE_LAYER, lcdctl_layer{window,
                                                      static_cast<std::uint8_t>(priority),
                                                      static_cast<std::uint8_t>(flags),
                                                      {}});
    program->write(text);
    return program;
}

Opened Stage::menu(std::string_view text, lcdctl_window window) {
    Opened program = layer(text, window, 4);
    program->takeKeys();
    return program;
}

Opened Stage::pages(std::string_view text, lcdctl_window window) {
    Opened program = layer(text, window, 0, LCDCTL_LAYER_GIVES_WAY);
    program->takeKeys();
    return program;
}

} // namespace lcdtest
