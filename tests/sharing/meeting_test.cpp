// SPDX-License-Identifier: MIT
// Random mixes of writers, pages, alerts, menus, keys, deaths, outages and time, with the three
// rules checked on the glass after every step.
//
// Everything draws with a character of its own, so the glass says who is seen where. The test
// knows nothing of the order of the alerts' turns: it times what it sees.
#include <algorithm>
#include <array>
#include <bitset>
#include <list>
#include <random>
#include <set>

#include <gtest/gtest.h>

#include "sharing/stage.h"
#include "support/system.h"

namespace lcdtest {
namespace {

constexpr int kCells = kRows * kColumns;
using Cells = std::bitset<kCells>;

Cells cellsOf(const lcdctl_window& window) {
    Cells cells;
    for (int row = window.row; row < window.row + window.rows; ++row) {
        for (int column = window.column; column < window.column + window.columns; ++column) {
            cells.set(row * kColumns + column);
        }
    }
    return cells;
}

void require(bool holds, int rule, const std::string& what) {
    if (!holds) {
        throw std::logic_error("rule " + std::to_string(rule) + " is broken: " + what);
    }
}

struct Actor {
    enum Kind { writer, pages, layer };
    Kind kind = writer;
    Opened program{};
    char mark = 0;
    Cells cells{}; ///< a layer's, or those that a writer has written
    unsigned priority = 0;
    bool takesKeys = false;
    bool holdsKey = false; ///< it got the press of the key that is down
};

struct Alert {
    std::string name;
    std::string marks; ///< by screen
    Cells cells;
    unsigned ms = 0;
    bool passesKeys = false;
    Opened tie{};
    unsigned seenMs = 0;
    unsigned inViewMs = 0; ///< since it last appeared
};

struct BaseCell {
    char mark = ' ';
    std::uint64_t closedMs = 0;
    bool closed = false;
    bool yielded = false;
};

class Meeting {
public:
    explicit Meeting(unsigned seed) : random_(seed) { look(); }

    void step() {
        static constexpr std::array steps{
            &Meeting::echo,   &Meeting::write,    &Meeting::addPages, &Meeting::addLayer,
            &Meeting::kill,   &Meeting::kill,     &Meeting::post,     &Meeting::post,
            &Meeting::cancel, &Meeting::press,    &Meeting::press,    &Meeting::press,
            &Meeting::pass,   &Meeting::pass,     &Meeting::clear,    &Meeting::outage,
            &Meeting::repeat, &Meeting::addWriter};
        avoidReturns();
        (this->*steps.at(below(steps.size())))();
        avoidReturns();
        look();
        checkNoStrayKeys();
    }

    /// Left alone, every alert that has a time gets it.
    void drain() {
        if (away_) {
            stage_->setAway(away_ = false);
            look();
        }
        const auto timed = [](const Alert& alert) { return alert.ms != 0; };
        for (int second = 0; std::ranges::any_of(alerts_, timed); ++second) {
            require(second < 600, 2, "an alert never gets its turn");
            wait(1000);
        }
    }

    [[nodiscard]] std::string story() const { return story_; }

private:
    unsigned below(std::size_t limit) { return random_() % limit; }
    void tell(const std::string& what) { story_ += what + "  [" + glass_ + "]\n"; }

    lcdctl_window rectangle() {
        constexpr std::array<lcdctl_window, 6> choice{kWhole,
                                                      kWhole,
                                                      kTopRow,
                                                      kBottomRow,
                                                      lcdctl_window{0, 11, 1, 5, {}},
                                                      lcdctl_window{0, 4, 2, 4, {}}};
        return choice.at(below(choice.size()));
    }

    /// Letters are for layers and alerts, and digits for the base.
    char freshMark(std::string taken = {}) {
        for (const Actor& actor : actors_) {
            taken += actor.mark;
        }
        for (const Alert& alert : alerts_) {
            taken += alert.marks;
        }
        const std::string_view letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
        return letters.at(letters.find_first_not_of(taken));
    }

    // The steps.

    void writeSomewhere(Actor& writer, bool replacing) {
        const int first = replacing ? 0 : static_cast<int>(below(kCells));
        const int length = 1 + static_cast<int>(below(kColumns - first % kColumns));
        const char mark = static_cast<char>('0' + below(3));
        const std::string place = "\33[" + std::to_string(first / kColumns + 1) + ";" +
                                  std::to_string(first % kColumns + 1) + "H";
        tell("write " + std::to_string(length) + " at " + std::to_string(first));
        writer.program->write((replacing ? "" : place) + std::string(length, mark));
        for (int cell = 0; cell < kCells; ++cell) {
            if (cell >= first && cell < first + length) {
                base_.at(cell).mark = mark;
                base_.at(cell).yielded = false;
                writer.cells.set(cell);
            } else if (replacing) {
                base_.at(cell).mark = ' ';
            }
        }
        lastWriter_ = &writer;
    }

    void close(Actor& actor) {
        actor.program.reset();
        for (int cell = 0; actor.kind == Actor::writer && cell < kCells; ++cell) {
            if (actor.cells[cell]) {
                base_.at(cell).closed = true;
                base_.at(cell).closedMs = stage_->nowMs();
            }
        }
        lastWriter_ = lastWriter_ == &actor ? nullptr : lastWriter_;
    }

    void echo() {
        const bool replacing = below(2) == 0;
        Actor writer{.program = stage_->open(replacing)};
        writeSomewhere(writer, replacing);
        close(writer);
    }

    void write() {
        for (Actor& actor : actors_) {
            if (actor.kind == Actor::writer && below(2) == 0) {
                return writeSomewhere(actor, false);
            }
        }
    }

    void clear() {
        tell("clear");
        Actor writer{.program = stage_->open(), .cells = cellsOf(kWhole)};
        writer.program->write("\f");
        const bool yields = below(2) == 0;
        if (yields) {
            writer.program->must<lcdctl_yield>(LCDCTL_IOC_YIELD);
        }
        base_.fill({.yielded = yields});
        lastWriter_ = nullptr;
        close(writer);
    }

    void add(Actor::Kind kind) {
        if (actors_.size() >= 6) {
            return;
        }
        // In a guest all are one process, so a reader would count every layer as its own.
        Actor actor{.kind = kind, .takesKeys = below(3) != 0 && !(real_ && kind == Actor::writer)};
        if (kind == Actor::writer) {
            actor.program = stage_->open();
        } else {
            const lcdctl_window window = rectangle();
            actor.mark = freshMark();
            actor.cells = cellsOf(window);
            actor.priority = below(3);
            actor.program =
                stage_->layer(std::string(actor.cells.count(), actor.mark), window, actor.priority,
                              kind == Actor::pages ? LCDCTL_LAYER_GIVES_WAY : 0);
        }
        if (actor.takesKeys) {
            actor.program->takeKeys();
        }
        tell("add kind " + std::to_string(kind) + (actor.takesKeys ? " with keys" : ""));
        const auto under = [&](const Actor& other) { return height(other) <= height(actor); };
        actors_.insert(std::ranges::find_if(actors_, under), std::move(actor));
    }

    static unsigned height(const Actor& actor) { return actor.kind * 8 + actor.priority; }
    void addWriter() { add(Actor::writer); }
    void addPages() { add(Actor::pages); }
    void addLayer() { add(Actor::layer); }

    void kill() {
        if (!actors_.empty()) {
            const auto actor = std::next(actors_.begin(), below(actors_.size()));
            tell("kill kind " + std::to_string(actor->kind));
            close(*actor);
            actors_.erase(actor);
        }
    }

    void post() {
        // The short form's alerts have no time and never overlap, since its clock does not stop.
        const unsigned row = below(kRows);
        const lcdctl_window window = real_ ? (row == 0 ? kTopRow : kBottomRow) : rectangle();
        Alert alert{.name = std::to_string(real_ ? row : below(6)),
                    .marks = {},
                    .cells = cellsOf(window),
                    .ms = real_ || below(5) == 0 ? 0 : 1 + below(7000),
                    .passesKeys = below(4) == 0};
        std::string text;
        for (unsigned screens = real_ || below(3) != 0 ? 1 : 2 + below(2); screens > 0; --screens) {
            alert.marks += freshMark(alert.marks);
            for (int line = 0; line < window.rows; ++line) {
                text += std::string(window.columns, alert.marks.back()) + '\n';
            }
            text += screens > 1 ? "\f" : "";
        }
        const bool tied = below(4) == 0;
        tell("post " + alert.name + " as " + alert.marks + " for " + std::to_string(alert.ms));
        Opened sender = stage_->open();
        sender->must(LCDCTL_IOC_POST_ALERT,
                     alertOf(alert.name, text, alert.ms,
                             (alert.passesKeys ? LCDCTL_ALERT_PASS_KEYS : 0) |
                                 (tied ? LCDCTL_ALERT_TIED : 0),
                             window));
        alert.tie = tied ? std::move(sender) : nullptr;
        alerts_.remove_if([&](const Alert& old) { return old.name == alert.name; });
        alerts_.push_back(std::move(alert));
        look();
        require(away_ || shows(alerts_.back()), 2, "a new alert does not show at once");
    }

    void cancel() {
        if (alerts_.empty()) {
            return;
        }
        const auto alert = std::next(alerts_.begin(), below(alerts_.size()));
        tell("cancel " + alert->name);
        if (!alert->tie) {
            stage_->open()->must(LCDCTL_IOC_CANCEL_ALERT, cancelOf(alert->name));
        }
        alerts_.erase(alert);
    }

    void outage() {
        if (away_ || below(3) == 0) {
            tell(away_ ? "plug" : "pull");
            stage_->setAway(away_ = !away_);
        }
    }

    void pass() {
        const unsigned ms = below(below(3) == 0 ? 2 * Stage::kReturnMs : 1000);
        tell("wait " + std::to_string(ms));
        wait(ms);
    }

    void wait(unsigned ms) {
        while (ms > 0) {
            const unsigned passed = stage_->waitAtMost(ms);
            for (Alert& alert : alerts_) {
                alert.seenMs += shows(alert) ? passed : 0;
                alert.inViewMs += shows(alert) ? passed : 0;
            }
            ms -= passed;
            avoidReturns();
            look();
        }
    }

    /// In a guest a step takes time, so none is taken just as the pages return.
    void avoidReturns() {
        const auto close = [&](const BaseCell& cell) {
            const auto age = stage_->nowMs() - cell.closedMs;
            return cell.closed && age + 1000 > Stage::kReturnMs && age < Stage::kReturnMs + 100;
        };
        while (real_ && std::ranges::any_of(base_, close)) {
            stage_->wait(200);
        }
    }

    // Rules 1 and 2.

    [[nodiscard]] Cells cellsShowing(std::string_view marks) const {
        Cells cells;
        for (int cell = 0; !away_ && cell < kCells; ++cell) {
            cells[cell] = marks.find(glass_.at(cell)) != std::string_view::npos;
        }
        return cells;
    }

    [[nodiscard]] bool shows(const Alert& alert) const { return cellsShowing(alert.marks).any(); }

    [[nodiscard]] bool hasGivenWay(const Actor& pages) const {
        Cells open;
        for (const Actor& actor : actors_) {
            open |= actor.kind == Actor::writer ? actor.cells : Cells();
        }
        for (int index = 0; index < kCells; ++index) {
            const BaseCell& cell = base_.at(index);
            const bool recent = cell.closed && stage_->nowMs() < cell.closedMs + Stage::kReturnMs;
            if (pages.cells[index] && !cell.yielded && (open[index] || recent)) {
                return true;
            }
        }
        return false;
    }

    /// What the glass is to show where it has no alert.
    [[nodiscard]] std::string behindAlerts() const {
        std::string marks;
        for (const BaseCell& cell : base_) {
            marks += cell.mark;
        }
        for (auto actor = actors_.rbegin(); actor != actors_.rend(); ++actor) {
            const bool there = actor->kind == Actor::layer ||
                               (actor->kind == Actor::pages && !hasGivenWay(*actor));
            for (int cell = 0; there && cell < kCells; ++cell) {
                marks.at(cell) = actor->cells[cell] ? actor->mark : marks.at(cell);
            }
        }
        return marks;
    }

    [[nodiscard]] std::set<std::string> alertsHeld() const {
        std::set<std::string> names;
        for (const lcdctl_alert& alert : watcher_->alerts()) {
            names.insert(alert.name);
        }
        return names;
    }

    void forgetExpiredAlerts() {
        const std::set<std::string> held = alertsHeld();
        alerts_.remove_if([&](const Alert& alert) {
            const bool over = alert.ms != 0 && alert.seenMs >= alert.ms;
            require(held.contains(alert.name) || over, 2, "alert " + alert.name + " is lost");
            require(!held.contains(alert.name) || !over, 2, alert.name + " outstays its time");
            require(!over || !alert.tie || alert.tie->told() == "expired", 2, "its end is untold");
            return over;
        });
        require(held.size() == alerts_.size(), 2, "an alert that has ended is still held");
    }

    void look() {
        const Glass glass = stage_->glass();
        glass_.clear();
        for (int cell = 0; cell < kCells; ++cell) {
            glass_ += static_cast<char>(glass.code(cell / kColumns, cell % kColumns));
        }
        forgetExpiredAlerts();
        Cells alerted;
        for (Alert& alert : alerts_) {
            alerted |= cellsShowing(alert.marks);
            alert.inViewMs = shows(alert) ? alert.inViewMs : 0;
            require(!shows(alert) || cellsShowing(alert.marks) == alert.cells, 2,
                    alert.name + " shows only in part");
        }
        if (away_) {
            return;
        }
        for (const Alert& alert : alerts_) {
            require((alert.cells & alerted).any(), 2, alert.name + " waits for nothing");
        }
        const std::string wanted = behindAlerts();
        for (int cell = 0; cell < kCells; ++cell) {
            require(alerted[cell] || glass_.at(cell) == wanted.at(cell), 1,
                    "the glass has '" + glass_ + "' and not '" + wanted + "'");
        }
    }

    // Rule 3.

    /// Whether the viewer sees enough of it, were the alerts that pass keys on not there.
    [[nodiscard]] bool canTakeAKey(const Actor& actor) const {
        const std::string marks = behindAlerts();
        Cells seen;
        for (int cell = 0; cell < kCells; ++cell) {
            seen[cell] = actor.kind == Actor::writer
                             ? actor.cells[cell] && std::isalpha(marks.at(cell)) == 0
                             : marks.at(cell) == actor.mark;
        }
        return actor.takesKeys && (actor.kind == Actor::layer ? seen == actor.cells
                                                              : seen.any() || actor.cells.none());
    }

    [[nodiscard]] bool alertTakesKeys() const {
        return std::ranges::any_of(alerts_,
                                   [&](auto& each) { return shows(each) && !each.passesKeys; });
    }

    /// Those who may get a press: one, or any of several readers of which none wrote last.
    [[nodiscard]] std::set<const Actor*> rightfulTakers() const {
        std::set<const Actor*> takers;
        for (const Actor::Kind kind : {Actor::layer, Actor::writer, Actor::pages}) {
            for (const Actor& actor : actors_) {
                if (away_ || alertTakesKeys() || actor.kind != kind || !canTakeAKey(actor)) {
                    continue;
                }
                if (kind != Actor::writer || &actor == lastWriter_) {
                    return {&actor};
                }
                takers.insert(&actor);
            }
            if (!takers.empty()) {
                break;
            }
        }
        return takers;
    }

    /// Those who have been told of that action, once for each time.
    std::vector<Actor*> toldOf(int action) {
        std::vector<Actor*> told;
        for (Actor& actor : actors_) {
            for (const lcdctl_event& event : actor.program->events()) {
                if (event.type != LCDCTL_EVENT_KEY) {
                    continue;
                }
                const int found = event.key.action;
                require(found == LCDCTL_ACTION_PRESS ? found == action : actor.holdsKey, 3,
                        "a key that was not pressed for it reaches a program");
                actor.holdsKey = found != LCDCTL_ACTION_RELEASE;
                if (found == action) {
                    told.push_back(&actor);
                }
            }
        }
        return told;
    }

    void checkNoStrayKeys() { toldOf(-1); }

    /// Gives whether an alert has gone.
    bool checkDismissal() {
        const std::set<std::string> held = alertsHeld();
        const auto gone = alerts_.remove_if([&](const Alert& alert) {
            if (held.contains(alert.name)) {
                return false;
            }
            require(shows(alert) && !alert.passesKeys, 3, "a key dismisses an alert not for it");
            require(alert.inViewMs >= LCDCTL_ALERT_GUARD_MS, 3, "it had only just appeared");
            return true;
        });
        require(gone <= 1, 3, "one press dismisses several alerts");
        return gone != 0;
    }

    void press() {
        stage_->hold(KEY_ENTER, false);
        checkNoStrayKeys();
        if (real_) {
            wait(LCDCTL_ALERT_GUARD_MS);
        }
        const std::set<const Actor*> rightful = rightfulTakers();
        const bool mustDismiss = alertTakesKeys() && std::ranges::all_of(alerts_, [&](auto& each) {
                                     return !shows(each) || each.inViewMs >= LCDCTL_ALERT_GUARD_MS;
                                 });
        tell("press");
        if (below(3) == 0) {
            stage_->turnKnob(true);
        } else {
            stage_->hold(KEY_ENTER, true);
        }
        const std::vector<Actor*> told = toldOf(LCDCTL_ACTION_PRESS);
        require(checkDismissal() || !mustDismiss, 3, "a key does not dismiss the alert");
        require(told.size() <= 1, 3, "one press acts twice");
        require(told.empty() || rightful.contains(told.front()), 3,
                "a key acts on what is not seen");
        require(!told.empty() || rightful.empty(), 3, "a key does not reach what is seen");
    }

    void repeat() {
        if (real_) {
            return; // the plate repeats by itself
        }
        tell("repeat");
        const std::set<const Actor*> rightful = rightfulTakers();
        watcher_->must(LCDCTL_IOC_SEND_KEY,
                       lcdctl_keystroke{KEY_ENTER, 0, LCDCTL_ACTION_REPEAT, {}});
        for (const Actor* actor : toldOf(LCDCTL_ACTION_REPEAT)) {
            require(rightful.contains(actor), 3, "a repeat acts on what is not seen");
        }
    }

    const bool real_ = inGuest();
    std::mt19937 random_;
    std::unique_ptr<Stage> stage_ = Stage::make();
    Opened watcher_ = stage_->open();
    std::list<Actor> actors_; ///< from the top
    std::list<Alert> alerts_;
    std::array<BaseCell, kCells> base_{};
    const Actor* lastWriter_ = nullptr;
    bool away_ = false;
    std::string glass_;
    std::string story_;
};

TEST(Meeting, TheThreeRulesHold) {
    const unsigned seeds = inGuest() ? 2 : 100;
    const int steps = inGuest() ? 100 : 200;
    for (unsigned seed = 1; seed <= seeds; ++seed) {
        Meeting meeting(seed);
        try {
            for (int step = 0; step < steps; ++step) {
                meeting.step();
            }
            meeting.drain();
        } catch (const std::logic_error& broken) {
            FAIL() << meeting.story() << "seed " << seed << ": " << broken.what();
        }
    }
}

} // namespace
} // namespace lcdtest
