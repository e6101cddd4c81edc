// SPDX-License-Identifier: MIT
// From a dashboard's file to its plan.
#include "dashboard/document.hpp"
#include "dashboard/json.hpp"
#include "dashboard/plan.hpp"
#include "os/strings.hpp"
#include "pages/posts.hpp"
#include "program/failure.hpp"

#include <algorithm>
#include <cmath>
#include <lcdctl/keypad.hpp>

namespace lcdctl::cli {
namespace {

constexpr std::size_t most_in_a_list = 64;
constexpr int deepest_menu = 4;

const Node* find_key(const Node& table, std::string_view key) {
    const auto found = std::ranges::find(table.items, key, &Node::key);
    return found != table.items.end() ? &*found : nullptr;
}

std::optional<int> minute_of_day(std::string_view text) {
    const auto parts = items_of(trim(text), ':');
    const auto hour = to_number(parts[0], 10);
    const auto minute = parts.size() == 2 ? to_number(parts[1], 10) : 0;
    if (parts.size() > 2 || !hour || !minute || *hour > 24 || *minute > (*hour < 24 ? 59 : 0))
        return std::nullopt;
    return static_cast<int>(*hour % 24 * 60 + *minute);
}

class PlanReader {
public:
    PlanReader(Plan& plan, const std::string& path, const std::string& distrust)
        : plan_(plan), path_(path), folder_(real_path(directory_of(path))), distrust_(distrust) {}

    void read(const Node& top) {
        if (const Node* version = find_key(top, "version");
            version != nullptr && version->number != 1 && version->text != "1")
            return apart([&] { fail(*version, "not version 1; write 1, or upgrade lcdctl"); });
        // Values come first, since the rest names them.
        for (const bool values : {true, false}) {
            for (const Node& part : top.items) {
                if ((part.key == "values") == values)
                    apart([&] { read_part(part); });
            }
        }
    }

private:
    [[noreturn]] void fail(const Node& node, const std::string& message) const {
        throw FileMistake{path_, node.line, message};
    }

    /// A mistake in this step costs nothing else.
    void apart(const std::function<void()>& step) {
        try {
            step();
        } catch (const FileMistake& mistake) {
            plan_.mistakes.push_back(mistake);
        }
    }

    void each_of(const Node& parent, const std::function<void(const Node&)>& step) {
        const std::size_t count = std::min(parent.items.size(), most_in_a_list);
        for (std::size_t index = 0; index < count; ++index)
            apart([&] { step(parent.items[index]); });
        if (count < parent.items.size())
            apart([&] { fail(parent.items[count], "too many in " + parent.key + "; keep to 64"); });
    }

    /// [page] is taken for [[page]].
    void each_table(const Node& list, const std::function<void(const Node&)>& step) {
        if (list.kind == Node::Kind::list)
            each_of(list, step);
        else
            step(list);
    }

    void expect_table(const Node& table, std::string_view keys = {}) const {
        if (table.kind != Node::Kind::table)
            fail(table, quote(table.key) + " is not a table; write it as { key = ... }");
        const auto known = split(keys, ", ");
        for (const Node& item : table.items) {
            if (!known.empty() && std::ranges::count(known, item.key) == 0)
                fail(item, "unknown key " + quote(item.key) + "; here use " + std::string(keys));
            if (!known.empty() && find_key(table, item.key) != &item)
                fail(item, quote(item.key) + " is given twice; keep one");
        }
    }

    [[nodiscard]] const Node& needed(const Node& table, const std::string& key) const {
        const Node* found = find_key(table, key);
        if (found == nullptr)
            fail(table, "this " + table.key + " has no " + key + "; add it");
        return *found;
    }

    [[nodiscard]] const std::string& text(const Node& node) const {
        if (node.kind != Node::Kind::text || node.text.find('\0') != std::string::npos)
            fail(node, quote(node.key) + " is not text; put it in quotes");
        return node.text;
    }

    [[nodiscard]] std::string text(const Node& table, const char* key) const {
        const Node* found = find_key(table, key);
        return found != nullptr ? text(*found) : "";
    }

    [[nodiscard]] double number(const Node& node) const {
        const auto value = node.kind == Node::Kind::number ? node.number : to_real(trim(node.text));
        if (!value || !(std::abs(*value) <= 1e15))
            fail(node, quote(node.key) + " is not a number; write one such as 30 or 0.5");
        return *value;
    }

    [[nodiscard]] bool truth(const Node& table, const char* key) const {
        const Node* found = find_key(table, key);
        if (found != nullptr && found->kind != Node::Kind::truth)
            fail(*found, quote(key) + " is not true or false; write one, with no quotes");
        return found != nullptr && found->number != 0;
    }

    [[nodiscard]] std::optional<Duration> seconds(const Node& table, const char* key) const {
        constexpr double month = 31 * 24 * 3600;
        const Node* found = find_key(table, key);
        if (found == nullptr)
            return std::nullopt;
        if (number(*found) < 0.1 || number(*found) > month)
            fail(*found, quote(key) + " is out of range; give seconds, from 0.1 to a month's");
        return Duration(std::llround(number(*found) * 1000));
    }

    [[nodiscard]] static std::vector<Node> one_or_many(const Node& node) {
        return node.kind == Node::Kind::list ? node.items : std::vector{node};
    }

    [[nodiscard]] const std::string& command(const Node& node) const {
        if (!distrust_.empty())
            fail(node, "no command may run, since " + distrust_);
        if (trim(text(node)).empty())
            fail(node, "the command is empty; write one");
        return node.text;
    }

    Conditions conditions(const Node& node) {
        Conditions all;
        for (const Node& each : one_or_many(node)) {
            try {
                all.push_back(parse_condition(text(each)));
            } catch (const Failure& failure) {
                fail(each, failure.what());
            }
            plan_.use({{all.back().name, each.line}}, path_);
        }
        if (all.empty())
            fail(node, "the list has no condition; add one");
        return all;
    }

    /// Row by row first, so that a mistake has its own line.
    std::string rows(const Node& node) {
        std::vector<std::string> all;
        for (const Node& each : one_or_many(node)) {
            for (const auto row : items_of(text(each), '\n')) {
                if (all.size() == most_page_rows || row.size() > longest_row)
                    fail(each, "too much text; keep within 32 rows of 256 bytes");
                plan_.use(parse_template(row, path_, each.line).uses(), path_);
                all.emplace_back(row);
            }
        }
        if (all.empty())
            fail(node, "the list has no row; add one");
        return join(all, "\n");
    }

    void read_part(const Node& part) {
        if (part.key == "values" || part.key == "keys") {
            expect_table(part);
            each_of(part, [&](const Node& item) {
                part.key == "keys" ? read_key(item) : read_value(item);
            });
        } else if (part.key == "page") {
            each_table(part, [&](const Node& item) { read_page(item); });
        } else if (part.key == "alert") {
            each_table(part, [&](const Node& item) { read_alert(item); });
        } else if (part.key == "menu") {
            each_table(part, [&](const Node& item) { plan_.menu.push_back(menu_item(item, 1)); });
        } else if (part.key == "light") {
            read_light(part);
        } else if (part.key != "version") {
            fail(part, "unknown table " + quote(part.key) +
                           "; use [values], [[page]], [[alert]], [light], [[menu]] or [keys]");
        }
    }

    void read_value(const Node& node) {
        using enum SourcePlan::Kind;
        if (!is_value_name(node.key))
            fail(node, quote(node.key) + " is not a name; use a letter, then letters, digits or _");
        // A value with a mistake keeps its name, and shows as "-".
        if (!plan_.values.emplace(node.key, ValuePlan{}).second)
            fail(node, quote(node.key) + " is given twice; keep one");
        expect_table(node, "file, run, follow, every, timeout, json, expires, scale, unit");
        ValuePlan value{{posted, node.key}};
        SourcePlan& source = value.source;
        for (const auto& [key, kind] :
             {std::pair{"file", file}, {"run", run}, {"follow", follow}}) {
            const Node* given = find_key(node, key);
            if (given != nullptr && source.kind != posted)
                fail(*given, "the value has two sources; keep one of file, run and follow");
            if (given != nullptr)
                source = {.kind = kind,
                          .what = kind != file                    ? command(*given)
                                  : text(*given).starts_with('/') ? given->text
                                                                  : folder_ + '/' + given->text,
                          .folder = folder_};
        }
        source.every = seconds(node, "every").value_or(source.every);
        source.timeout = seconds(node, "timeout").value_or(source.timeout);
        value.expires = seconds(node, "expires").value_or(forever);
        value.unit = text(node, "unit");
        if (const Node* scale = find_key(node, "scale"))
            value.scale = number(*scale);
        if (const Node* pointer = find_key(node, "json")) {
            value.json = text(*pointer);
            if (!is_json_pointer(*value.json))
                fail(*pointer,
                     quote(*value.json) + " is not a JSON pointer; write it as in /a/0/b");
        }
        plan_.values[node.key] = value;
    }

    void read_page(const Node& node) {
        expect_table(node, "rows, when, seconds");
        const Node* when = find_key(node, "when");
        plan_.pages.push_back({path_ + '#' + std::to_string(plan_.pages.size()),
                               parse_template(rows(needed(node, "rows")), path_, node.line),
                               when != nullptr ? conditions(*when) : Conditions(),
                               seconds(node, "seconds")});
    }

    void read_alert(const Node& node) {
        expect_table(node, "when, text, seconds");
        const std::string written = rows(needed(node, "text"));
        plan_.alerts.push_back({written, parse_template(written, path_, node.line),
                                conditions(needed(node, "when")), seconds(node, "seconds")});
    }

    void read_light(const Node& node) {
        expect_table(node, "night, idle");
        plan_.light.idle = seconds(node, "idle");
        if (const Node* night = find_key(node, "night")) {
            const auto ends = items_of(text(*night), '-');
            const auto from = minute_of_day(ends.front());
            const auto to = minute_of_day(ends.back());
            if (ends.size() != 2 || !from || !to || from == to)
                fail(*night, quote(night->text) + " is not a night; write it as in 23:00-07:00");
            plan_.light.night = {*from, *to};
        }
    }

    void read_key(const Node& node) {
        for (const Key key : {Key::up, Key::down, Key::left, Key::right, Key::select, Key::back}) {
            if (node.key == name(key)) {
                plan_.keys[key] = {.label = node.key, .command = command(node), .folder = folder_};
                return;
            }
        }
        fail(node,
             "unknown key " + quote(node.key) + "; use up, down, left, right, select or back");
    }

    MenuPlan menu_item(const Node& node, int depth) {
        using enum MenuPlan::Kind;
        const Node* items = find_key(node, "items");
        const Node* choices = find_key(node, "choices");
        const Node* range = find_key(node, "range");
        const bool toggles = truth(node, "toggle");
        expect_table(node, items != nullptr     ? "label, items"
                           : choices != nullptr ? "label, run, timeout, value, choices"
                           : range != nullptr   ? "label, run, timeout, value, range, step, unit"
                           : toggles
                               ? "label, run, timeout, value, toggle"
                               : "label, run, timeout, confirm, items, choices, range, toggle");
        MenuPlan item{{text(needed(node, "label"))}};
        if (items != nullptr) {
            if (depth == deepest_menu)
                fail(*items, "the menu is too deep; keep it within 4 levels");
            item.kind = submenu;
            each_table(*items,
                       [&](const Node& each) { item.items.push_back(menu_item(each, depth + 1)); });
            return item;
        }
        item.action.command = command(needed(node, "run"));
        item.action.timeout = seconds(node, "timeout").value_or(item.action.timeout);
        item.action.folder = folder_;
        item.kind = toggles ? toggle : truth(node, "confirm") ? confirmed : action;
        if (choices != nullptr) {
            item.kind = choice;
            for (const Node& each : one_or_many(*choices))
                item.choices.push_back(text(each));
            if (item.choices.empty())
                fail(*choices, "the list has no choice; add one");
        }
        if (range != nullptr)
            read_range(node, *range, item);
        if (const Node* value = find_key(node, "value")) {
            item.value = lower(trim(text(*value)));
            plan_.use({{item.value, value->line}}, path_);
        }
        return item;
    }

    void read_range(const Node& node, const Node& range, MenuPlan& item) const {
        if (range.items.size() != 2 || number(range.items[0]) >= number(range.items[1]))
            fail(range, "the range is not a least and a greatest; write it as in [0, 100]");
        item.kind = MenuPlan::Kind::number;
        item.least = number(range.items[0]);
        item.most = number(range.items[1]);
        item.unit = text(node, "unit");
        if (const Node* step = find_key(node, "step")) {
            item.step = number(*step);
            if (item.step < 1e-6)
                fail(*step, "the step is too small; give 0.000001 or more");
        }
    }

    Plan& plan_;
    const std::string& path_;
    std::string folder_;
    const std::string& distrust_;
};

} // namespace

Plan read_dashboard(std::string_view bytes, const std::string& path, const std::string& distrust) {
    Plan plan;
    PlanReader(plan, path, distrust).read(parse_document(bytes, path, plan.mistakes));
    std::ranges::stable_sort(plan.mistakes, {}, &FileMistake::line);
    return plan;
}

} // namespace lcdctl::cli
