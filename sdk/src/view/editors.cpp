// SPDX-License-Identifier: MIT
#include "view/editors.hpp"

#include <lcdctl/text.hpp>
#include <lcdctl/utf8.hpp>

#include "text/checks.hpp"

#include <algorithm>
#include <cmath>

namespace lcdctl {
namespace {

int go_round(int index, int direction, int count) {
    return (index + direction + count) % count;
}

void check_value(double value, double least, double most) {
    if (!(value >= least && value <= most)) {
        throw Error(EINVAL, {},
                    "the setting cannot have that value; use " + Text(least) + " to " + Text(most));
    }
}

class ChoiceEditor final : public Editor {
public:
    ChoiceEditor(std::vector<std::string> names, Store store)
        : names_(std::move(names)), store_(std::move(store)) {}

    [[nodiscard]] std::string saved() const override {
        const int index = static_cast<int>(value());
        return index >= 0 && index < count() ? names_[index] : "-";
    }

    [[nodiscard]] double value() const override { return store_.load(); }

    void set_value(double index) override {
        check_value(index == std::floor(index) ? index : -1, 0, count() - 1);
        store_.save(index);
    }

    void begin() override { index_ = std::clamp(static_cast<int>(value()), 0, count() - 1); }
    [[nodiscard]] std::string edited() const override { return names_[index_]; }
    void adjust(int direction) override { index_ = go_round(index_, direction, count()); }

    bool take() override {
        store_.save(index_);
        return true;
    }

private:
    [[nodiscard]] int count() const { return static_cast<int>(names_.size()); }

    std::vector<std::string> names_;
    Store store_;
    int index_ = 0;
};

int decimals_of(double number) {
    constexpr int most = 6;
    int decimals = 0;
    for (; decimals < most && std::abs(number - std::round(number)) > 1e-9; ++decimals) {
        number *= 10;
    }
    return decimals;
}

class NumberEditor final : public Editor {
public:
    NumberEditor(double least, double most, double step, std::string unit, Store store)
        : least_(least), most_(most), step_(step),
          decimals_(std::max(decimals_of(step), decimals_of(least))), unit_(std::move(unit)),
          store_(std::move(store)) {}

    [[nodiscard]] std::string saved() const override { return Text(value(), decimals_) + unit_; }
    [[nodiscard]] double value() const override { return store_.load(); }

    void set_value(double number) override {
        check_value(number, least_, most_);
        store_.save(number);
    }

    void begin() override {
        value_ = std::isnan(value()) ? least_ : std::clamp(value(), least_, most_);
    }
    [[nodiscard]] std::string edited() const override { return Text(value_, decimals_) + unit_; }
    [[nodiscard]] bool is_list() const override { return false; }

    /// To the next whole number of steps from the least, so that no error adds up.
    void adjust(int direction) override {
        const double steps = (value_ - least_) / step_ + direction * 1e-6;
        const double next = direction > 0 ? std::ceil(steps) : std::floor(steps);
        const double scale = std::pow(10, decimals_);
        value_ = std::clamp(std::round((least_ + next * step_) * scale) / scale, least_, most_);
    }

    bool take() override {
        store_.save(value_);
        return true;
    }

private:
    double least_, most_, step_;
    int decimals_;
    std::string unit_;
    Store store_;
    double value_ = 0;
};

std::vector<std::string> characters_of(std::string_view text) {
    std::vector<std::string> characters;
    while (!text.empty()) {
        const std::size_t length = first_character(text).value_or(Character{0, 1}).length;
        characters.emplace_back(text.substr(0, length));
        text.remove_prefix(length);
    }
    return characters;
}

/// After the text comes a wheel of: done, the alphabet, and delete.
class TextEditor final : public Editor {
public:
    TextEditor(std::shared_ptr<std::string> value, int longest, const std::string& alphabet)
        : value_(std::move(value)), longest_(longest), wheel_(characters_of("↵" + alphabet + "⌫")) {
    }

    [[nodiscard]] std::string saved() const override { return *value_; }

    void set_text(std::string value) override {
        check_range({}, "a text's length", static_cast<int>(characters_of(value).size()), 0,
                    longest_);
        *value_ = std::move(value);
    }

    void begin() override {
        typed_ = characters_of(*value_);
        index_ = 0;
    }

    [[nodiscard]] std::string edited() const override { return typed() + wheel_[index_]; }

    void adjust(int direction) override {
        index_ = full() ? last() - index_ : go_round(index_, direction, last() + 1);
    }

    bool take() override {
        if (index_ == 0) {
            *value_ = typed();
            return true;
        }
        if (index_ != last()) {
            typed_.push_back(wheel_[index_]);
            index_ = 0;
        } else if (!typed_.empty()) {
            typed_.pop_back();
        }
        return false;
    }

private:
    [[nodiscard]] int last() const { return static_cast<int>(wheel_.size()) - 1; }
    [[nodiscard]] bool full() const { return std::ssize(typed_) >= longest_; }

    [[nodiscard]] std::string typed() const {
        std::string text;
        for (const std::string& character : typed_) {
            text += character;
        }
        return text;
    }

    std::shared_ptr<std::string> value_;
    int longest_;
    std::vector<std::string> wheel_;
    std::vector<std::string> typed_;
    int index_ = 0;
};

} // namespace

double Editor::value() const {
    throw Error(EINVAL, {}, "the setting is a text; ask how it is shown");
}

void Editor::set_value(double /*value*/) {
    throw Error(EINVAL, {}, "the setting is a text; give it one");
}

void Editor::set_text(
    std::string /*value*/) { // NOLINT(performance-unnecessary-value-param): others keep it
    throw Error(EINVAL, {}, "the setting is not a text; give it a number");
}

std::unique_ptr<Editor> choice_editor(std::vector<std::string> names, Store store) {
    if (names.empty()) {
        throw Error(EINVAL, {}, "a choice has no names; give at least one");
    }
    return std::make_unique<ChoiceEditor>(std::move(names), std::move(store));
}

std::unique_ptr<Editor> number_editor(double least, double most, double step, std::string unit,
                                      Store store) {
    if (!std::isfinite(most - least) || least > most || !std::isfinite(step) || step <= 0) {
        throw Error(EINVAL, {}, "a number has no range; give least <= most, and a step above 0");
    }
    return std::make_unique<NumberEditor>(least, most, step, std::move(unit), std::move(store));
}

std::unique_ptr<Editor> text_editor(std::shared_ptr<std::string> value, int longest,
                                    const std::string& alphabet) {
    check_range({}, "a text's length", longest, 1, 128);
    return std::make_unique<TextEditor>(
        std::move(value), longest,
        alphabet.empty()
            ? "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789 .-_@:/!?#"
            : alphabet);
}

} // namespace lcdctl
