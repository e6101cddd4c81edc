// SPDX-License-Identifier: MIT
#include "setup/settings.hpp"

#include "input/lines.hpp"
#include "os/strings.hpp"
#include "program/failure.hpp"

#include <algorithm>
#include <optional>
#include <set>

namespace lcdctl::cli {
namespace {

constexpr std::string_view version = "1";
constexpr std::size_t longest_name = 31;
constexpr std::size_t most_panels = 64;
constexpr std::size_t most_settings = 100;
constexpr std::size_t most_mistakes = 100;
constexpr auto npos = std::string_view::npos;

enum class Kind { remark, section, setting };

/// One line of the file, taken apart.
struct Entry {
    Kind kind = Kind::remark;
    std::string text{};
    std::size_t line = 0;
    std::string name{}; ///< of the section or the setting
    std::string value{};
    std::string comment{}; ///< what follows the value
    std::string mistake{};
    bool whole = true; ///< the line was not too long for `text`
};

bool is_name(std::string_view name) {
    constexpr std::string_view allowed = "abcdefghijklmnopqrstuvwxyz0123456789-_";
    return !name.empty() && name.size() <= longest_name && name[0] != '-' &&
           lower(name).find_first_not_of(allowed) == npos;
}

bool is_remark(std::string_view text) {
    text = trim(text);
    return text.empty() || text[0] == '#' || text[0] == ';';
}

/// Takes an escape, whose backslash has gone, from the start of `text`.
char take_escape(std::string_view& text) {
    const auto code =
        text.starts_with('x') && text.size() > 2 ? to_number(text.substr(1, 2), 16) : std::nullopt;
    if (!code && text.find_first_of("n\\\"") != 0)
        throw Failure(R"(an unknown escape; between quotes write \n, \xHH, \" or \\)");
    const char c = code ? static_cast<char>(*code) : text[0] == 'n' ? '\n' : text[0];
    text.remove_prefix(code ? 3 : 1);
    return c;
}

/// Takes the value from the start of `text`, and leaves the comment.
std::string take_value(std::string_view& text) {
    if (!text.starts_with('"')) {
        std::size_t end = 0;
        while (end < text.size() && !((text[end] == '#' || text[end] == ';') &&
                                      (end == 0 || text[end - 1] == ' ' || text[end - 1] == '\t')))
            ++end;
        const auto value = trim_end(text.substr(0, end));
        if (value.empty())
            throw Failure("no value after '='; give one, or delete the line");
        text.remove_prefix(value.size());
        return std::string(value);
    }
    std::string value;
    for (text.remove_prefix(1); !text.starts_with('"');) {
        if (text.empty())
            throw Failure("the quotes are not closed; end the value with \"");
        const char c = text[0];
        text.remove_prefix(1);
        value += c == '\\' ? take_escape(text) : c;
    }
    text.remove_prefix(1);
    if (!is_remark(text))
        throw Failure("text after the closing quote; put the whole value between quotes");
    return value;
}

void parse_section(std::string_view text, Entry& entry) {
    const auto end = text.find(']');
    entry.name = trim(text.substr(1, end == npos ? npos : end - 1));
    if (end == npos || !is_remark(text.substr(end + 1)))
        throw Failure("a malformed heading; write the panel's name as [NAME]");
    require_panel_name(entry.name);
}

void parse_setting(std::string_view text, Entry& entry) {
    const auto equals = text.find('=');
    entry.name = lower(trim(text.substr(0, equals)));
    if (equals == npos || !is_name(entry.name))
        throw Failure(quote(text) + " is not a setting; write KEY = VALUE");
    text = trim(text.substr(equals + 1));
    entry.value = take_value(text);
    entry.comment = text;
}

std::string longest_line() {
    return std::to_string(LineReader::longest_line) + " bytes";
}

Entry read_entry(const Line& line) {
    Entry entry{.text = std::string(line.text), .line = line.number, .whole = !line.cut};
    const auto text = trim(line.text);
    if (is_remark(text))
        return entry;
    entry.kind = text[0] == '[' ? Kind::section : Kind::setting;
    try {
        if (line.cut)
            throw Failure("the line is too long, over " + longest_line() + "; shorten it");
        (entry.kind == Kind::section ? parse_section : parse_setting)(text, entry);
        if (!is_utf8(entry.value) && !is_utf8(text))
            throw Failure("the value is not UTF-8; save the file as UTF-8");
    } catch (const Failure& failure) {
        entry.mistake = failure.what();
    }
    return entry;
}

/// The line of a version that is not ours, if there is one.
std::optional<Entry> foreign_version(std::string_view bytes) {
    std::optional<Entry> found;
    bool in_preamble = true;
    for_each_line(bytes, [&](const Line& line) {
        const auto entry = in_preamble && !found ? read_entry(line) : Entry{};
        in_preamble = in_preamble && entry.kind != Kind::section;
        if (in_preamble && entry.name == "version" && entry.mistake.empty() &&
            entry.value != version)
            found = entry;
    });
    return found;
}

std::string version_mistake(const Entry& entry) {
    return "version " + quote(entry.value) + " is not version " + std::string(version) +
           ", which this lcdctl reads; upgrade lcdctl";
}

std::string spell(const Setting& setting) {
    const auto& value = setting.value;
    if (!value.empty() && value == printable(trim(value)) && value.find_first_of("#;\"") == npos)
        return setting.key + " = " + value;
    std::string escaped;
    for (const char c : value) {
        if (c == '"' || c == '\\' || c == '\n')
            escaped += '\\';
        escaped += c == '\n' ? 'n' : c;
    }
    auto line = setting.key + " = \"" + printable(escaped) + '"';
    if (line.size() > LineReader::longest_line)
        throw Failure(setting.key + " with its escapes is over a line's " + longest_line() +
                      "; shorten it");
    return line;
}

/// Gives the section `name` the settings of `panel`, or removes it if there is no `panel`.
std::string rewrite(std::string_view bytes, std::string_view name, const Description* panel) {
    if (const auto entry = foreign_version(bytes))
        throw Failure("line " + std::to_string(entry->line) + ": " + version_mistake(*entry));

    std::string out;
    std::size_t section_end = npos; // where new settings go
    std::set<std::string> written;
    bool inside = false;
    for_each_line(bytes, [&](const Line& line) {
        const auto entry = read_entry(line);
        if (!entry.whole)
            throw Failure("line " + std::to_string(entry.line) + " is too long to keep; split it");
        if (entry.kind == Kind::section)
            inside = entry.name == name;
        if (!inside || entry.kind == Kind::remark) {
            out += entry.text + '\n';
        } else if (panel != nullptr && entry.kind == Kind::section && section_end == npos) {
            out += (entry.mistake.empty() ? entry.text : '[' + entry.name + ']') + '\n';
            section_end = out.size();
        } else if (const auto* setting = panel != nullptr ? panel->find(entry.name) : nullptr;
                   setting != nullptr && written.insert(entry.name).second) {
            const bool same = entry.mistake.empty() && entry.value == setting->value;
            out += (same ? entry.text : spell(*setting) + entry.comment) + '\n';
            section_end = out.size();
        } else if (!entry.comment.empty()) {
            out.append(trim(entry.comment)).append("\n");
        }
    });
    if (panel == nullptr)
        return out;

    if (trim(out).empty())
        out = "# Panels that 'lcdctl attach --restore' attaches at boot; see lcdctl(1).\n"
              "version = " +
              std::string(version) + '\n';
    if (section_end == npos) {
        out.append(out.ends_with("\n\n") ? "[" : "\n[").append(name).append("]\n");
        section_end = out.size();
    }
    std::string added;
    for (const auto& setting : panel->settings) {
        if (written.insert(setting.key).second)
            added += spell(setting) + '\n';
    }
    return out.insert(section_end, added);
}

/// What is left of a binary file can begin with a byte order mark, and would then be misread.
std::string checked(std::string text) {
    std::string read_back;
    for_each_line(text, [&](const Line& line) { read_back.append(line.text).append("\n"); });
    if (read_back != text)
        throw Failure(
            "as it would be saved, would be misread; remove its binary data, or move it aside");
    return text;
}

std::string too_many_panels() {
    return "there can be at most " + std::to_string(most_panels) + " panels; remove one";
}

/// Adds a line to the panels; gives what is wrong with it, if anything.
std::string take_entry(const Entry& entry, SavedPanels& saved) {
    if (entry.kind == Kind::section) {
        const auto* twin = saved.find(entry.name);
        const auto twin_line = twin != nullptr ? twin->line : 0;
        saved.panels.push_back({.name = entry.name, .line = entry.line});
        if (twin_line != 0)
            return "line " + std::to_string(twin_line) + " has a panel of this name; rename one";
        return entry.mistake;
    }
    if (entry.kind == Kind::remark || !entry.mistake.empty())
        return entry.mistake;
    if (saved.panels.empty())
        return entry.name == "version" ? ""
                                       : quote(entry.name) + " belongs to no panel; put [NAME] "
                                                             "on a line above it";
    auto& panel = saved.panels.back();
    if (const auto* twin = panel.find(entry.name))
        return quote(entry.name) + " is also set on line " + std::to_string(twin->line) +
               "; delete one";
    if (panel.settings.size() == most_settings)
        return "a panel has at most " + std::to_string(most_settings) + " settings; delete some";
    panel.settings.push_back({entry.name, entry.value, entry.line});
    return {};
}

} // namespace

const Setting* Description::find(std::string_view key) const {
    const auto found = std::find_if(settings.begin(), settings.end(),
                                    [&](const auto& setting) { return setting.key == key; });
    return found == settings.end() ? nullptr : &*found;
}

std::string Description::value(std::string_view key) const {
    const auto* setting = find(key);
    return setting != nullptr ? setting->value : "";
}

void Description::set(const std::string& key, const std::string& value) {
    const auto found = std::ranges::find(settings, key, &Setting::key);
    if (found == settings.end())
        settings.push_back({key, value});
    else
        found->value = value;
}

const Description* SavedPanels::find(std::string_view name) const {
    const auto found = std::find_if(panels.begin(), panels.end(),
                                    [&](const auto& panel) { return panel.name == name; });
    return found == panels.end() ? nullptr : &*found;
}

SavedPanels parse_settings(std::string_view bytes) {
    if (const auto entry = foreign_version(bytes))
        return {{}, {{entry->line, version_mistake(*entry)}}, false};

    SavedPanels saved;
    bool reading = true;
    for_each_line(bytes, [&](const Line& line) {
        const auto entry = reading ? read_entry(line) : Entry{};
        if (entry.kind == Kind::section && saved.panels.size() == most_panels) {
            saved.mistakes.push_back({entry.line, too_many_panels()});
            reading = false;
            return;
        }
        auto mistake = take_entry(entry, saved);
        if (mistake.empty())
            return;
        if (saved.mistakes.size() < most_mistakes)
            saved.mistakes.push_back({entry.line, std::move(mistake)});
        if (!saved.panels.empty())
            saved.panels.back().broken = true;
    });
    return saved;
}

std::string with_panel(std::string_view bytes, const Description& panel) {
    require_panel_name(panel.name);
    const auto saved = parse_settings(bytes);
    if (saved.panels.size() == most_panels && saved.find(panel.name) == nullptr)
        throw Failure(too_many_panels());
    return checked(rewrite(bytes, panel.name, &panel));
}

std::string without_panel(std::string_view bytes, std::string_view name) {
    return checked(rewrite(bytes, name, nullptr));
}

void require_panel_name(std::string_view name) {
    if (!is_name(name))
        throw UsageError(quote(name) + " cannot name a panel; use up to " +
                         std::to_string(longest_name) + " letters, digits, - and _");
}

} // namespace lcdctl::cli
