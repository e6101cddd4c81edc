// SPDX-License-Identifier: MIT
// A `sim:` keypad: the keys that its name lists, and then those that simulate() adds.
#include "keys/key_source.hpp"

#include <lcdctl/keypad.hpp>

#include "os/signals.hpp"
#include "os/strings.hpp"
#include "panel/sim_registry.hpp"

#include <algorithm>
#include <deque>

namespace lcdctl {
namespace {

constexpr std::size_t longest_script = 4096;

struct Script {
    struct Step {
        enum class Kind { event, timeout, end } kind;
        KeyEvent event{};
    };

    explicit Script(std::string name) : spelling(std::move(name)) {
        if (spelling != sim_prefix) {
            for (const auto word :
                 items_of(std::string_view(spelling).substr(sim_prefix.size()), ',')) {
                add_word(word);
            }
        }
    }

    void add(const Step& step) {
        if (steps.size() == longest_script) {
            throw Error(EAGAIN, spelling, "too many keys are waiting; read some first");
        }
        steps.push_back(step);
        waiting.raise();
    }

    void add_word(std::string_view word) {
        if (word == "timeout" || word == "end") {
            add({word == "end" ? Step::Kind::end : Step::Kind::timeout});
            return;
        }
        const auto* key = std::ranges::find(keys_by_button, word,
                                            [](Key each) { return std::string_view(name(each)); });
        const auto code = word == "clockwise"       ? KEY_SCROLLDOWN
                          : word == "anticlockwise" ? KEY_SCROLLUP
                          : key != keys_by_button.end() && *key != Key::other
                              ? usual_code(*key)
                              : to_number(word, 10).value_or(0);
        if (code < 1 || code > KEY_MAX) {
            throw Error(EINVAL, spelling,
                        "unknown key '" + std::string(word) +
                            "'; use up, down, left, right, select, back, clockwise, anticlockwise, "
                            "timeout, end or a key code");
        }
        for (const KeyAction action : {KeyAction::press, KeyAction::release}) {
            add({Step::Kind::event, event_of(static_cast<int>(code), action)});
        }
    }

    /// Takes the next step if it is of that kind.
    std::optional<Step> take(Step::Kind kind) {
        if (steps.empty() || steps.front().kind != kind) {
            return std::nullopt;
        }
        const Step step = steps.front();
        steps.pop_front();
        if (steps.empty()) {
            waiting.lower();
        }
        return step;
    }

    std::string spelling;
    std::mutex mutex; ///< protects the steps, which several keypads share
    std::deque<Step> steps;
    Flag waiting;
};

class ScriptReader final : public KeySource {
public:
    explicit ScriptReader(const std::string& name) : script_(shared_by_name<Script>(name)) {}

    [[nodiscard]] int descriptor() const override { return script_->waiting.descriptor(); }

    std::optional<KeyEvent> take() override {
        const std::lock_guard lock(script_->mutex);
        if (!script_->steps.empty() && script_->steps.front().kind == Kind::end) {
            throw Error(ENODATA, script_->spelling,
                        "the script of keys has ended; add more before 'end'");
        }
        const auto step = script_->take(Kind::event);
        return step ? std::optional(step->event) : std::nullopt;
    }

    bool skips_wait() override {
        const std::lock_guard lock(script_->mutex);
        return script_->take(Kind::timeout).has_value();
    }

    bool simulate(const KeyEvent& event) override {
        const std::lock_guard lock(script_->mutex);
        script_->add({Kind::event, event});
        return true;
    }

private:
    using Kind = Script::Step::Kind;
    std::shared_ptr<Script> script_;
};

} // namespace

std::unique_ptr<KeySource> open_key_script(const std::string& name) {
    return std::make_unique<ScriptReader>(name);
}

} // namespace lcdctl
