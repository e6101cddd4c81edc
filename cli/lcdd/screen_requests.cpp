// SPDX-License-Identifier: MIT
// The commands for screens and widgets.
#include "lcdd/requests.hpp"
#include "lcdd/screen_view.hpp"

#include <algorithm>
#include <array>
#include <lcdctl/utf8.hpp>
#include <span>

namespace lcdctl::cli::lcdd {
namespace {

/// The one that the first word names.
Screen* screen_of(const Request& request) {
    for (const auto& screen : request.client.screens) {
        if (screen->id == request.words[0])
            return screen.get();
    }
    return nullptr;
}

Reply no_screen(const Request& request) {
    return huh("There is no screen " + quote(request.words[0]));
}

struct FoundWidget {
    std::list<Widget>* list;
    std::list<Widget>::iterator widget;
};

/// An id may be used twice, and then means the first.
std::optional<FoundWidget> find_widget(std::list<Widget>& list, const std::string& id) {
    for (auto widget = list.begin(); widget != list.end(); ++widget) {
        if (widget->id == id)
            return FoundWidget{&list, widget};
        if (const auto found = find_widget(widget->inside, id))
            return found;
    }
    return std::nullopt;
}

/// The one that the first two words name.
std::optional<FoundWidget> widget_of(const Request& request) {
    Screen* screen = screen_of(request);
    return screen != nullptr ? find_widget(screen->widgets, request.words[1]) : std::nullopt;
}

Reply no_widget(const Request& request) {
    return screen_of(request) == nullptr ? no_screen(request)
                                         : huh("There is no widget " + quote(request.words[1]));
}

std::optional<Screen::Priority> priority_of(const std::string& word) {
    using enum Screen::Priority;
    if (const int number = leading_number(word); number > 0)
        return number <= 64 ? foreground : number < 192 ? info : background;
    return named<Screen::Priority>(
        word, {"hidden", "background", "info", "foreground", "alert", "input"});
}

/// None if there is no such option. As in LCDd, most pass over a value that makes no sense.
std::optional<Reply> set_screen_option(Screen& screen, std::string_view option,
                                       const std::string& value) {
    const int number = leading_number(value);
    if (option == "priority") {
        const auto priority = priority_of(value);
        if (!priority)
            return huh("There is no priority " + quote(value));
        screen.priority = *priority;
    } else if (option == "duration" || option == "wid" || option == "hgt") {
        int& size = option == "wid"   ? screen.width
                    : option == "hgt" ? screen.height
                                      : screen.duration;
        size = number > 0 ? number : size;
    } else if (option == "timeout") {
        if (number > 0) {
            screen.timeout = number * tick;
            screen.expires = never;
        }
    } else if (option == "heartbeat") {
        screen.heartbeat = value == "on" || (screen.heartbeat && value != "off" && value != "open");
    } else if (option == "backlight") {
        if (value == "open")
            screen.light = {};
        else if (!screen.light.take(value))
            return huh("The backlight cannot be " + quote(value));
    } else if (option == "cursor") {
        screen.cursor =
            named<CursorStyle>(value, {"off", "under", "block", "on"}).value_or(screen.cursor);
    } else if (option == "cursor_x" || option == "cursor_y") {
        const bool across = option == "cursor_x";
        if (number < 1 || number > (across ? screen.width : screen.height))
            return huh("The cursor would be off the screen");
        (across ? screen.cursor_at.column : screen.cursor_at.row) = number - 1;
    } else if (option != "name") {
        return std::nullopt;
    }
    return success;
}

/// What widget_set takes for a type: how many words, and how many of them begin with a digit.
struct Form {
    std::size_t words;
    std::size_t places;
    const char* usage;
};

/// In the order of Widget::Type.
constexpr std::array<Form, 8> forms{{
    {3, 2, "X Y TEXT"},
    {3, 2, "X Y DOTS"},
    {3, 2, "X Y DOTS"},
    {3, 2, "X Y ICON"},
    {1, 0, "TEXT"},
    {7, 4, "LEFT TOP RIGHT BOTTOM h|v|m SPEED TEXT"},
    {8, 6, "LEFT TOP RIGHT BOTTOM WIDTH HEIGHT h|v SPEED"},
    {2, 2, "X DIGIT"},
}};

/// Text of another length starts again. A clock that ticks within it does not hold it still.
void set_text(Widget& widget, std::string text) {
    if (text.size() != widget.text.size())
        widget.scrolls_since = forever;
    widget.text.swap(text);
}

/// False, with nothing changed, if the values do not suit it.
bool set_widget(Widget& widget, std::span<const std::string> values, const Encoding& encoding) {
    using enum Widget::Type;
    const Form& form = forms.at(static_cast<std::size_t>(widget.type));
    const auto is_place = [](const std::string& word) { return word[0] >= '0' && word[0] <= '9'; };
    if (values.size() != form.words || !std::ranges::all_of(values.first(form.places), is_place))
        return false;
    const auto number = [&](std::size_t index) { return leading_number(values[index]); };

    if (widget.type == scroller || widget.type == frame) {
        const char direction = values[form.places][0];
        if (direction != 'h' && direction != 'v' && (direction != 'm' || widget.type == frame))
            return false;
        widget.direction = direction;
        widget.speed = number(form.places + 1);
        widget.box = {number(0), number(1), number(2), number(3)};
    } else if (widget.type == icon && icon_named(values[2]).empty()) {
        return false;
    } else {
        widget.box = {widget.type == title ? 1 : number(0), form.words == 3 ? number(1) : 1};
    }

    if (widget.type == frame) {
        widget.width = number(4);
        widget.height = number(5);
    } else if (widget.type == icon) {
        widget.text = icon_named(values.back());
    } else if (widget.type == hbar || widget.type == vbar || widget.type == num) {
        widget.value = leading_number(values.back());
    } else {
        set_text(widget, encoding.decode(values.back()));
    }
    return true;
}

} // namespace

void State::remove_screen(Screen& screen) {
    Client& client = *screen.client;
    client.widget_count -= count_of(screen.widgets);
    client.screens.erase(std::ranges::find(client.screens, &screen, &std::shared_ptr<Screen>::get));
    turns_changed = true;
}

Reply screen_add(Request& request) {
    auto& [state, client, words] = request;
    if (screen_of(request) != nullptr)
        return huh("There is a screen " + quote(words[0]) + " already");
    if (client.screens.size() == most::screens)
        return too_many("screens", most::screens);
    client.screens.push_back(std::make_shared<Screen>(
        Screen{&client, words[0], ++state.screens_made, state.columns, state.rows}));
    state.turns_changed = true;
    return success;
}

Reply screen_del(Request& request) {
    Screen* screen = screen_of(request);
    if (screen == nullptr)
        return no_screen(request);
    request.state.remove_screen(*screen);
    return success;
}

/// Each option has a reply of its own, and clients count them.
Reply screen_set(Request& request) {
    auto& [state, client, words] = request;
    Screen* screen = screen_of(request);
    if (screen == nullptr)
        return no_screen(request);
    const auto before = std::pair(screen->priority, screen->duration);
    for (std::size_t at = 1; at < words.size(); ++at) {
        const auto reply = at + 1 < words.size()
                               ? set_screen_option(*screen, without_dash(words[at]), words[at + 1])
                               : std::nullopt;
        client.send(reply ? *reply : huh(quote(words[at]) + " is not an option with a value"));
        at += reply ? 1 : 0;
    }
    if (before != std::pair(screen->priority, screen->duration))
        state.turns_changed = true;
    return {};
}

Reply widget_add(Request& request) {
    auto& [state, client, words] = request;
    Screen* screen = screen_of(request);
    if (screen == nullptr)
        return no_screen(request);
    const auto type = named<Widget::Type>(
        words[2], {"string", "hbar", "vbar", "icon", "title", "scroller", "frame", "num"});
    if (!type)
        return huh("There is no type of widget " + quote(words[2]));
    Widget* frame = nullptr;
    if (words.size() > 3 && without_dash(words[3]) == "in") {
        const auto found = words.size() > 4 ? find_widget(screen->widgets, words[4]) : std::nullopt;
        if (!found || found->widget->type != Widget::Type::frame)
            return huh("Name a frame after -in");
        frame = &*found->widget;
    }
    const int depth = frame != nullptr ? frame->depth + 1 : 0;
    if (depth > most::nesting)
        return too_many("frames in frames", most::nesting);
    if (client.widget_count == most::widgets)
        return too_many("widgets", most::widgets);
    (frame != nullptr ? frame->inside : screen->widgets).push_back({words[1], *type, depth});
    ++client.widget_count;
    return success;
}

Reply widget_del(Request& request) {
    const auto found = widget_of(request);
    if (!found)
        return no_widget(request);
    request.client.widget_count -= 1 + count_of(found->widget->inside);
    found->list->erase(found->widget);
    return success;
}

Reply widget_set(Request& request) {
    const auto found = widget_of(request);
    if (!found)
        return no_widget(request);
    Widget& widget = *found->widget;
    if (!set_widget(widget, std::span(request.words).subspan(2), request.state.encoding))
        return huh(std::string("That widget takes ") +
                   forms.at(static_cast<std::size_t>(widget.type)).usage);
    return success;
}

} // namespace lcdctl::cli::lcdd
