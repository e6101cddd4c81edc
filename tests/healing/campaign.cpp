// SPDX-License-Identifier: MIT
#include "healing/campaign.h"

#include <algorithm>

#include "healing/core_driver.h"
#include "healing/scenario.h"

extern "C" {
#include "emulator/model/board.h"
}

namespace lcdtest {
namespace {

constexpr std::uint64_t kMostFaults = 3;
// Far more than an hrtimer and a high-priority worker lose on a machine that still responds.
constexpr std::uint64_t kMostSlackNs = 50 * kMillisecond;

// A scene, then up to three faults, then the wait for the glass to be right and to stay so.
class Trial {
public:
    Trial(Campaign& campaign, std::uint64_t seed)
        : campaign_(campaign), dice_(seed), setup_(dice_.among(campaignSetups())), driver_(setup_),
          story_("seed " + std::to_string(seed) + ", " + setup_.label()) {}

    void run() {
        if (campaign_.repairPeriodMs >= 0) {
            driver_.setRepairPeriod(campaign_.repairPeriodMs);
        }
        driver_.setTimerSlack(dice_.below(2) == 0 ? 0 : dice_.below(kMostSlackNs));
        driver_.write(randomScene(setup_, dice_));
        driver_.runUntil(kSecond);
        if (const std::string wrong = driver_.wrong(); !wrong.empty()) {
            fail(wrong + " is wrong before any fault");
            return;
        }
        if (dice_.below(2) == 0) {
            story_ += ", redrawing";
            redrawFrom(driver_.now() + dice_.below(kRedrawNs));
        }
        for (std::uint64_t left = 1 + dice_.below(kMostFaults); left > 0; --left) {
            inject(Fault(dice_.among(faultsFor(setup_, dice_))));
        }
        awaitHealing();
    }

private:
    void fail(const std::string& why) { campaign_.failures.push_back(story_ + ": " + why); }

    void redrawFrom(std::uint64_t time) {
        driver_.at(time, [this, time] {
            driver_.write(redraw(time / kRedrawNs));
            redrawFrom(time + kRedrawNs);
        });
    }

    // The wire is mostly idle, so an even spread would seldom hit a repair or just miss one.
    std::uint64_t moment() {
        const std::uint64_t now = driver_.now();
        const std::uint64_t repair = std::min(driver_.nextRepair(), now + kHealingLimitNs);
        switch (dice_.below(4)) {
        case 0:
            return now + dice_.below(kHealingLimitNs);
        case 1:
            return repair - std::min(repair - now, dice_.below(600 * kMillisecond));
        case 2:
            return repair + dice_.below(15 * kMillisecond);
        default:
            return repair + dice_.below(80 * kMillisecond);
        }
    }

    [[nodiscard]] bool lyingInWait() {
        const sim_board& board = driver_.panel().board();
        return board.error_after != SIM_NEVER || board.pull_after != SIM_NEVER ||
               board.replay_after != SIM_NEVER || board.panel.controller[0].deaf ||
               board.panel.controller[1].deaf;
    }

    void command(const std::string& line) {
        driver_.panel().control(line);
        story_ += ", " + line + " at " + std::to_string(driver_.now() / 1000) + " us";
        lastFault_ = driver_.now();
    }

    // A fault that waits is dated by the last look at which it had not struck: never too late.
    void watch(const Fault& fault) {
        if (lyingInWait() && driver_.now() < giveUp_) {
            lastFault_ = driver_.now();
            driver_.at(driver_.now() + kMillisecond, [this, fault] { watch(fault); });
        } else if (fault.unplugs) {
            const std::uint64_t absence =
                dice_.below(dice_.below(2) == 0 ? 5 * kSecond : kRedrawNs);
            driver_.at(driver_.now() + absence, [this] {
                command("plug");
                over_ = true;
            });
        } else {
            over_ = true;
        }
    }

    void inject(const Fault& fault) {
        over_ = false;
        const std::uint64_t time = moment();
        giveUp_ = time + 30 * kSecond;
        driver_.at(time, [this, fault] {
            command(fault.command);
            watch(fault);
        });
        while (!over_) {
            driver_.runUntil(std::max(time, driver_.now()) + kMillisecond);
        }
        ++campaign_.faults;
        ++campaign_.faultsByKind[fault.kind];
    }

    void awaitHealing() {
        std::string wrong = driver_.wrong();
        std::uint64_t rightSince = driver_.now();
        campaign_.damaged += wrong.empty() ? 0 : 1;

        driver_.runUntil(lastFault_ + 2 * kHealingLimitNs, [&] {
            if (!wrong.empty()) {
                rightSince = driver_.now();
            }
            wrong = driver_.wrong();
        });
        const std::uint64_t took = rightSince - lastFault_;
        campaign_.slowestNs = std::max(campaign_.slowestNs, took);
        if (!wrong.empty()) {
            fail(wrong + " is still wrong");
        } else if (took > kHealingLimitNs) {
            fail("healing took " + std::to_string(took / kMillisecond) + " ms");
        }
    }

    Campaign& campaign_;
    Dice dice_;
    const Setup& setup_;
    CoreDriver driver_;
    std::string story_;
    std::uint64_t lastFault_ = 0;
    std::uint64_t giveUp_ = 0;
    bool over_ = false;
};

} // namespace

const std::vector<Setup>& campaignSetups() {
    static const std::vector<Setup> all{
        {},
        {.columns = 16, .rows = 1, .options = "unwired=low"},
        {.columns = 20, .rows = 1},
        {.columns = 20, .rows = 4, .options = "unwired=low"},
        {.columns = 20, .rows = 4, .dataLines = 8},
        {.columns = 40, .rows = 4},
        {.columns = 16, .rows = 4, .controller = "slow", .options = "clear-homes=0"},
        {.controller = "ws0010"},
        {.controller = "ws0010", .options = "unwired=low"},
        {.controller = "ws0010", .dataLines = 8},
        {.wiring = "pcf8574"},
        {.wiring = "pcf8574", .columns = 20, .rows = 4, .options = "unwired=low"},
        {.wiring = "pcf8574", .columns = 40, .rows = 2, .clock = 400000},
        {.wiring = "pcf8574", .controller = "ws0010"},
        {.wiring = "aip31068"},
        {.wiring = "st7032"},
        {.wiring = "ftdi", .columns = 20, .rows = 4},
        {.controller = "slow", .khz = 135, .options = "controller=ks0066u"},
        {.controller = "ws0010", .options = "slowest=1"},
        {.wiring = "pcf8574", .controller = "ws0010", .options = "slowest=1"},
        {.wiring = "pcf8574", .columns = 20, .rows = 4, .options = "real-clock=40"},
        {.wiring = "pcf8574", .clock = 400000, .options = "real-clock=160"},
        {.wiring = "pcf8574", .options = "acks=ignored"},
        {.wiring = "ftdi", .columns = 20, .rows = 4, .options = "baud-factor=1"},
        {.wiring = "pcf8574", .options = "rw-pin=none"},
        {.wiring = "pcf8574", .options = "rw-pin=none phase=resets function-set=first"},
        {.wiring = "pcf8574", .options = "phase=resets"},
        {.wiring = "pcf8574", .columns = 20, .rows = 4, .options = "function-set=first"},
        {.wiring = "pcf8574", .columns = 20, .rows = 1},
        {.wiring = "mcp23008"},
        {.wiring = "mcp23017"},
        {.options = "phase=resets"},
        {.busyFlag = true},
        {.columns = 40, .rows = 4, .busyFlag = true, .options = "phase=resets"},
        {.dataLines = 8, .busyFlag = true, .options = "function-set=first"},
        {.wiring = "us2066"},
        {.wiring = "us2066", .columns = 20, .rows = 4, .supply5v = true},
        {.wiring = "us2066", .rows = 4, .sequential = true, .clock = 400000},
        {.wiring = "st7036", .columns = 20},
        {.rows = 3, .controller = "st7036"},
        {.columns = 8, .rows = 1, .controller = "st7036", .supply5v = true, .dataLines = 8},
        {.wiring = "pcf8574", .rows = 3, .controller = "st7036", .options = "unwired=low"},
        {.columns = 20, .rows = 4, .controller = "ks0073"},
        {.columns = 20, .rows = 1, .controller = "ks0073"},
        {.rows = 4, .controller = "ks0073", .dataLines = 8},
        {.wiring = "pcf8574", .controller = "ks0073", .options = "unwired=low"},
    };
    return all;
}

void Campaign::run(std::uint64_t count, std::uint64_t firstSeed) {
    // A trial that fails at its start injects nothing, so the trials are bounded too.
    for (; faults < count && trials < count; ++trials) {
        Trial(*this, firstSeed + trials).run();
    }
}

} // namespace lcdtest
