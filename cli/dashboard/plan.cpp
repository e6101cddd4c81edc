// SPDX-License-Identifier: MIT
#include "dashboard/plan.hpp"

#include "figures/table.hpp"
#include "pages/posts.hpp"

#include <algorithm>
#include <lcdctl/utf8.hpp>

namespace lcdctl::cli {
namespace {

constexpr std::size_t most_names = 256;

std::string mistake_in(const Template::Use& use) {
    const Figure* figure = figure_named(use.name);
    if (figure == nullptr)
        return is_value_name(use.name)
                   ? ""
                   : "there is no figure " + quote(use.name) +
                         "; 'lcdctl pages --list' names them, and {{ is a brace";
    const std::string name(figure->name);
    if (use.name != name && figure->argument.empty())
        return name + " takes nothing after a colon; for a width, write {" + name + "|5}";
    if (figure->needs_argument() && probe_for(use.name).argument.empty())
        return name + " needs a name; write " + figure->synopsis();
    if (use.as_number && figure->kind != Figure::Kind::number)
        return name + " is not a number; give it only a width";
    return {};
}

} // namespace

void Plan::use(const std::vector<Template::Use>& names, const std::string& path) {
    std::vector<NameUse> added;
    for (const auto& each : names) {
        if (const auto mistake = values.contains(each.name) ? "" : mistake_in(each);
            !mistake.empty())
            throw FileMistake{path, each.line, mistake};
        const auto same = [&](const NameUse& other) { return other.use.name == each.name; };
        if (std::ranges::none_of(uses, same) && std::ranges::none_of(added, same))
            added.push_back({each, path});
        if (uses.size() + added.size() > most_names)
            throw FileMistake{path, each.line, "too many names; keep all pages within 256"};
    }
    uses.insert(uses.end(), added.begin(), added.end());
}

void Plan::complete() {
    using enum SourcePlan::Kind;
    for (const auto& each : uses) {
        const std::string& name = each.use.name;
        values.emplace(name, ValuePlan{{figure_named(name) != nullptr ? figure : posted, name}});
    }
}

} // namespace lcdctl::cli
