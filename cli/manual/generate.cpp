// SPDX-License-Identifier: MIT
// Brings the man page, the bash completion and docs/command.md in step with the command table.
// The results are kept in the source tree, since a cross build cannot run this program.
#include "commands/table.hpp"
#include "figures/table.hpp"
#include "os/strings.hpp"
#include "program/failure.hpp"
#include "program/output.hpp"
#include "setup/description.hpp"

#include <algorithm>
#include <functional>

namespace lcdctl::cli {
namespace {

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
        text.replace(at, from.size(), to);
    return text;
}

std::string roff(std::string text) {
    for (const auto& [from, to] : {std::pair{"\\", "\\e"},
                                   {"-", "\\-"},
                                   {"'", "\\(aq"},
                                   {"°", "\\(de"},
                                   {"|", "|\\:"},
                                   {"\n.", "\n\\&."}})
        text = replaced(text, from, to);
    return text;
}

std::string man_options(const std::vector<Option>& options) {
    std::string out;
    for (const auto& option : options)
        out += ".TP\n\\fB" + roff(option.synopsis()) + "\\fR\n" + roff(wrap(option.help, 0, 78)) +
               ".\n";
    return out;
}

std::string man_page() {
    std::string out = ".SH OPTIONS\n" + man_options(global_options()) +
                      ".PP\nEvery command that leaves a panel to look at also takes these:\n" +
                      man_options(drawing_options()) + ".SH COMMANDS\n";
    for (const auto& command : commands())
        out += ".SS \"" + roff(command.synopsis()) + "\"\n" +
               roff(wrap(command.description, 0, 78)) + '\n' + man_options(command.options) +
               ".PP\n.EX\n" + roff(join(command.examples, "\n")) + "\n.EE\n";
    return out;
}

/// Prose in which Markdown finds no markup.
std::string prose(const std::string& text) {
    return replaced(replaced(replaced(text, "\\", "\\\\"), "$", "\\$"), "|", "\\|");
}

std::string markdown_options(const std::vector<Option>& options) {
    std::string out = options.empty() ? "" : "\n| Option | Meaning |\n|---|---|\n";
    for (const auto& option : options)
        out +=
            "| `" + replaced(option.synopsis(), "|", "\\|") + "` | " + prose(option.help) + " |\n";
    return out;
}

/// The options that several commands take, with the same meaning in each.
std::vector<Option> shared_options() {
    std::vector<Option> seen;
    std::vector<Option> shared;
    for (const auto& command : commands()) {
        for (const auto& option : command.options) {
            const auto uses = std::ranges::count(seen, option);
            seen.push_back(option);
            if (uses == 1)
                shared.push_back(option);
        }
    }
    // Of two that are spelt alike, a reader could not tell which a command means.
    const auto all = shared;
    std::erase_if(shared, [&](const Option& option) {
        return std::ranges::count(all, option.name, &Option::name) > 1;
    });
    return shared;
}

/// Shared options are only named, and a panel's settings have a page of their own.
std::string markdown_options(const Command& command) {
    const auto shared = shared_options();
    std::vector<Option> own;
    std::vector<std::string> named;
    for (const auto& option : command.options) {
        if (std::ranges::count(shared, option) != 0)
            named.push_back("`--" + option.name + '`');
        else if (command.name != "attach" || !is_setting_name(option.name))
            own.push_back(option);
    }
    if (command.name == "attach")
        named.emplace_back("each [setting](settings.md)");
    return markdown_options(own) +
           (named.empty() ? "" : "\nIt also takes " + join(named, ", ") + ".\n");
}

std::string reference() {
    std::vector<std::string> links;
    std::vector<std::string> plain;
    for (const auto& command : commands()) {
        links.push_back("[`" + command.name + "`](#" + command.name + ')');
        if (!command.draws)
            plain.push_back('`' + command.name + '`');
    }
    std::string out = "\n## Commands\n\n" + wrap(join(links, ", "), 0, 100) +
                      "\n\n`lcdctl COMMAND --help` has more examples. Every command takes these "
                      "options, before or after its name:\n" +
                      markdown_options(global_options()) + "\nAll but " + join(plain, ", ") +
                      " also take these:\n" + markdown_options(drawing_options()) +
                      "\nSeveral take these:\n" + markdown_options(shared_options());
    for (const auto& command : commands()) {
        out += "\n### " + command.name + "\n\n`lcdctl " + command.synopsis() + "`\n\n" +
               wrap(prose(command.description), 0, 100) + '\n' + markdown_options(command);
        if (command.examples.front() != "lcdctl " + command.name)
            out += "\n```sh\n" + command.examples.front() + "\n```\n";
    }
    return out + '\n';
}

std::string figure_table() {
    std::string out = "\n| Figure | Is |\n|---|---|\n";
    for (const Figure& figure : figures())
        out += "| `" + figure.synopsis() + "` | " + prose(std::string(figure.help)) + " |\n";
    return out + '\n';
}

/// Words such as --align=left|centre|right, --file=FILE and --append.
std::string completion_words(const std::vector<Option>& options, std::vector<std::string> words) {
    for (const auto& option : options) {
        const auto value = option.value.empty() ? "" : '=' + option.value;
        words.push_back("--" + option.name + value);
        if (option.letter != '\0')
            words.push_back(std::string{'-', option.letter} + value);
    }
    return "echo '" + wrap(join(words, " "), 12, 96) + "'\n        ;;\n";
}

std::string completion() {
    std::string out;
    std::vector<std::string> names;
    for (const auto& command : commands()) {
        out += "    " + command.name + ")\n        " +
               completion_words(command.all_options(), command.words);
        names.push_back(command.name);
    }
    return out + "    *)\n        " +
           completion_words(command_named(commands(), "clear").all_options(), names);
}

/// Replaces what lies between the lines that hold the two marks; gives whether it was current.
bool update(const std::string& path, const std::string& part, bool check_only) {
    const auto before = read_file(path).value_or("");
    const auto start = before.find('\n', before.find("From here, cli/manual/generate.cpp writes"));
    const auto end = before.find("To here.", start);
    if (end == std::string::npos)
        throw Failure(path + " lacks its marks; restore them");
    const auto after =
        before.substr(0, start + 1) + part + before.substr(before.rfind('\n', end) + 1);
    if (!check_only)
        replace_file(path, after);
    else
        output((after == before ? "ok " : "not ok ") + base_name(path) +
               " is what the target lcdctl_manual writes\n");
    return after == before || !check_only;
}

} // namespace
} // namespace lcdctl::cli

int main(int argc, char** argv) {
    using namespace lcdctl::cli;
    try {
        const std::vector<std::string> words(argv + 1, argv + argc);
        if (words.size() != 2 || (words[0] != "check" && words[0] != "write"))
            throw Failure("give check or write, and the source directory");
        const bool check_only = words[0] == "check";
        bool current = update(words[1] + "/cli/manual/lcdctl.1", man_page(), check_only);
        current &= update(words[1] + "/cli/manual/lcdctl.bash", completion(), check_only);
        current &= update(words[1] + "/docs/command.md", reference(), check_only);
        current &= update(words[1] + "/docs/dashboard.md", figure_table(), check_only);
        return current ? exit_success : exit_failure;
    } catch (const std::exception& error) {
        complain(error.what());
        return exit_failure;
    }
}
