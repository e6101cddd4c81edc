// SPDX-License-Identifier: MIT
// The table of commands, and those that concern the client itself.
#include "lcdd/requests.hpp"

#include <algorithm>
#include <array>
#include <lcdctl/utf8.hpp>

namespace lcdctl::cli::lcdd {
namespace {

Reply hello(Request& request) {
    request.client.greeted = true;
    // Clients refuse versions that they do not know.
    return "connect LCDproc 0.5.9 protocol 0.3 lcd wid " + std::to_string(request.state.columns) +
           " hgt " + std::to_string(request.state.rows) + " cellwid 5 cellhgt 8";
}

Reply bye(Request& request) {
    request.client.leaving = true;
    return {};
}

Reply test_func(Request& request) {
    request.words.insert(request.words.begin(), "test_func");
    for (std::size_t index = 0; index < request.words.size(); ++index)
        request.client.send("test_func_func:  " + std::to_string(index) + " -> " +
                            request.words[index]);
    return {};
}

Reply client_set(Request& request) {
    if (without_dash(request.words[0]) != "name")
        return huh("A client has only -name");
    request.client.name = request.state.encoding.decode(request.words[1]);
    return success;
}

Reply add_key(Request& request, const std::string& key, bool exclusive) {
    for (const Client& other : request.state.clients) {
        if (const auto held = other.keys.find(key);
            held != other.keys.end() && (exclusive || held->second.exclusive))
            return huh("The key " + quote(key) + " is taken");
    }
    if (request.client.keys.size() == most::keys && !request.client.keys.contains(key))
        return too_many("keys", most::keys);
    HeldKey& held = request.client.keys[key];
    held = {exclusive, held.times + 1};
    return success;
}

Reply client_add_key(Request& request) {
    const std::string& first = request.words[0];
    const bool exclusive = first == "-exclusively";
    const bool has_option = first.starts_with('-');
    Reply reply = !has_option || exclusive || first == "-shared"
                      ? success
                      : huh("Keys are -shared or -exclusively");
    for (std::size_t index = has_option ? 1 : 0; index < request.words.size(); ++index) {
        const Reply added = add_key(request, request.words[index], exclusive);
        reply = reply == success ? added : reply;
    }
    return reply;
}

Reply client_del_key(Request& request) {
    for (const std::string& key : request.words) {
        auto& keys = request.client.keys;
        if (const auto held = keys.find(key); held != keys.end() && --held->second.times == 0)
            keys.erase(held);
    }
    return success;
}

Reply backlight(Request& request) {
    // LCDd passes over a word that it does not know, and so must we.
    request.client.light.take(request.words[0]);
    return success;
}

/// No panel has these outputs, and clients set them without asking.
Reply set_outputs(Request& request) {
    const std::string& word = request.words[0];
    return word == "on" || word == "off" || whole_number(word) ? success
                                                               : huh("Give on, off or a number");
}

struct Verb {
    std::string_view name;
    Reply (*run)(Request&);
    std::size_t fewest_words = 0;
    std::size_t most_words = most::words;
    std::string_view usage{};
    bool keeps_text = false;
};

constexpr std::size_t any = most::words;
constexpr auto verbs = std::to_array<Verb>({
    {"widget_set", widget_set, 3, any, "SCREEN WIDGET VALUE...", true},
    {"widget_add", widget_add, 3, 5, "SCREEN WIDGET TYPE [-in FRAME]", true},
    {"widget_del", widget_del, 2, 2, "SCREEN WIDGET"},
    {"screen_add", screen_add, 1, 1, "SCREEN", true},
    {"screen_del", screen_del, 1, 1, "SCREEN"},
    {"screen_set", screen_set, 2, any, "SCREEN -OPTION VALUE..."},
    {"menu_add_item", menu_add_item, 3, any, "MENU ITEM TYPE [TEXT] [-OPTION VALUE...]", true},
    {"menu_del_item", menu_del_item, 2, 2, "MENU ITEM"},
    {"menu_set_item", menu_set_item, 3, any, "MENU ITEM -OPTION VALUE...", true},
    {"menu_goto", menu_goto, 1, 2, "ITEM [PREVIOUS]", true},
    {"menu_set_main", menu_set_main, 1, 1, "MENU"},
    {"client_set", client_set, 2, 2, "-name NAME"},
    {"client_add_key", client_add_key, 1, any, "[-exclusively|-shared] KEY...", true},
    {"client_del_key", client_del_key, 1, any, "KEY..."},
    {"backlight", backlight, 1, 1, "on|off|toggle|blink|flash"},
    {"output", set_outputs, 1, 1, "on|off|NUMBER"},
    {"noop", [](Request&) { return Reply("noop complete"); }},
    {"info", [](Request&) { return Reply("lcdctl"); }},
    {"sleep", [](Request&) { return huh("The server does not sleep"); }},
    {"test_func", test_func},
    {"hello", hello},
    {"bye", bye},
});

bool has_room_for(Client& client, std::size_t bytes) {
    // A byte may become a character of four.
    constexpr std::size_t growth = 4;
    if (client.text_bound + bytes > most::text_bytes)
        client.text_bound = client.text_bytes();
    if (client.text_bound + bytes > most::text_bytes)
        return false;
    client.text_bound += growth * bytes;
    return true;
}

Reply reply_to(State& state, Client& client, std::string_view line) {
    if (line.size() > most::line_bytes)
        return too_many("bytes in a line", most::line_bytes);
    auto words = words_of(line);
    if (!words)
        return huh("The line ends inside quotes, or in a backslash");
    if (words->size() > most::words)
        return too_many("words in a line", most::words);
    const std::string name = words->empty() ? "" : words->front();
    const auto* verb = std::ranges::find(verbs, name, &Verb::name);
    if (verb == verbs.end())
        return huh("There is no command " + quote(name));
    if (!client.greeted && verb->run != hello && verb->run != bye && verb->run != test_func)
        return huh("Say hello first");
    words->erase(words->begin());
    if (words->size() < verb->fewest_words || words->size() > verb->most_words)
        return huh("Usage: " + name + ' ' + std::string(verb->usage));
    if (verb->keeps_text && !has_room_for(client, line.size()))
        return too_many("bytes of text", most::text_bytes);
    Request request{state, client, std::move(*words)};
    return verb->run(request);
}

} // namespace

Reply huh(const std::string& cause) {
    return "huh? " + cause;
}

Reply too_many(const std::string& things, std::size_t most) {
    return huh("Too many " + things + ": the limit is " + std::to_string(most));
}

void obey(State& state, Client& client, std::string_view line) {
    if (const Reply reply = reply_to(state, client, line); !reply.empty())
        client.send(reply);
}

} // namespace lcdctl::cli::lcdd
