// SPDX-License-Identifier: MIT
#include "text/glyph_lists.hpp"

#include "os/strings.hpp"

#include <lcdctl/utf8.hpp>

#include <algorithm>
#include <map>

namespace lcdctl {
namespace {

constexpr std::size_t dots_in_a_row = 5;
constexpr int glyph_rows = 8;
constexpr std::string_view name_characters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";

bool is_number(std::string_view word) {
    const std::string text = lower(word);
    const std::size_t prefix = text.starts_with("0x") || text.starts_with("\\x") ? 2 : 0;
    // Of the words that are all letters, only a byte such as "ff" passes.
    return text.size() > prefix &&
           text.find_first_not_of("0123456789abcdef", prefix) == std::string::npos &&
           (text.size() == 2 || text.find_first_of("0123456789") != std::string::npos);
}

bool is_row(std::string_view word) {
    return is_number(word) || picture_width(word) == dots_in_a_row;
}

/// Where a # starts a comment: only if more than dots and separators follow.
std::size_t hash_comment(std::string_view line) {
    for (auto at = line.find('#'); at != std::string_view::npos; at = line.find('#', at + 1)) {
        const auto words = split(line.substr(at), " \t,;\"'[](){}");
        if ((at == 0 || line[at - 1] == ' ' || line[at - 1] == '\t' || line[at - 1] == ',') &&
            picture_width(words.front()) != dots_in_a_row &&
            !std::ranges::all_of(words, picture_width))
            return at;
    }
    return std::string_view::npos;
}

/// `in_comment` carries a /* comment from line to line. `title` gets the words of a comment.
std::string without_comments(std::string_view line, bool& in_comment, std::string& title) {
    std::string code;
    while (!line.empty()) {
        const auto mark = line.find(in_comment ? "*/" : "/*");
        if (!in_comment && line.find("//") < mark) {
            code += line;
            break;
        }
        code += in_comment ? " " : line.substr(0, mark);
        if (mark == std::string_view::npos)
            break;
        in_comment = !in_comment;
        line.remove_prefix(mark + 2);
    }
    const auto end = std::min({code.find("//"), hash_comment(code), code.size()});
    if (end < code.size())
        title = trim(std::string_view(code).substr(
            std::min(code.find_first_not_of("#/", end), code.size())));
    return code.erase(end);
}

/// The words of some code. A row between quotes may have spaces, and a string of bytes is a list.
std::vector<std::string> words_of(std::string_view code) {
    std::vector<std::string> words;
    while (!code.empty()) {
        const bool quoted = code[0] == '"' || code[0] == '\'';
        const auto inside = code.substr(1, code.find(code[0], 1) - 1);
        auto word = code.substr(0, code.find_first_of(" \t,;\"'\\", code[0] == '\\' ? 1 : 0));
        if (quoted && picture_width(inside) == dots_in_a_row) {
            word = inside;
            code.remove_prefix(1);
        }
        if (!word.empty() && word != "b")
            words.emplace_back(word);
        code.remove_prefix(
            std::min(std::max<std::size_t>(word.size(), 1) + (quoted && !word.empty() ? 1 : 0),
                     code.size()));
    }
    // As in "# . # . #".
    if (words.size() == dots_in_a_row && picture_width(join(words, "")) == dots_in_a_row)
        return {join(words, "")};
    return words;
}

/// The name that code such as "byte heart[8] =" or "heart:" gives to what follows; or empty.
std::string declared_name(std::string_view code) {
    code = code.substr(0, code.find_last_of("=:") + 1);
    code = code.substr(0, code.find('[', code.find_last_of(",;{") + 1));
    const auto words = split(code.substr(code.find_last_of(",;{") + 1), " \t=:\"'*&-");
    const auto name = std::find_if(words.rbegin(), words.rend(), [](const std::string& word) {
        return word != "PROGMEM" && word.find_first_not_of(name_characters) == std::string::npos;
    });
    return name != words.rend() ? *name : "";
}

class Finder {
public:
    void take_line(std::string_view line, std::size_t number) {
        line_ = number;
        std::string title;
        const std::string code = without_comments(line, in_comment_, title);
        const auto text = trim(code);
        if (!title.empty())
            comments_[number] = {title, text.empty()};
        if (text.empty() && !title.empty() && !open_ && !is_continued_) {
            name_ = title;
        } else if (open_ || text.find_first_of("[{(") != std::string_view::npos) {
            take_code(text);
        } else if (!text.empty()) {
            take_bare_line(text);
        }
    }

    std::vector<List> finish() {
        end_list();
        return std::move(found_);
    }

private:
    struct Comment {
        std::string text;
        bool alone = false; ///< its line holds no code
    };

    /// Each glyph is named by the comment after its last row, or on the line above its first.
    void split_list() {
        for (auto first = list_.words.begin(); first != list_.words.end(); first += glyph_rows) {
            const Comment& after = comments_[first[glyph_rows - 1].line];
            const Comment& above = comments_[first->line - 1];
            const auto& name = above.alone ? above.text : after.text;
            found_.push_back(
                {name.empty() ? list_.name : name, list_.is_array, {first, first + glyph_rows}});
        }
    }

    void end_list() {
        const auto rows = std::ranges::count_if(list_.words, is_row, &Word::text);
        if (2 * rows > std::ssize(list_.words)) {
            if (list_.words.size() > glyph_rows && list_.words.size() % glyph_rows == 0)
                split_list();
            else
                found_.push_back(std::move(list_));
        }
        list_ = {};
        open_ = is_continued_ = false;
    }

    void add(const std::vector<std::string>& words, bool is_array) {
        if (list_.words.empty())
            list_ = {name_, is_array};
        for (const auto& word : words)
            list_.words.push_back({word, line_});
    }

    /// Only the innermost brackets hold a list. Those of a call or a subscript hold none.
    void take_code(std::string_view code) {
        if (!open_)
            end_list();
        for (std::size_t start = 0, at = 0; at != std::string_view::npos; start = at + 1) {
            at = code.find_first_of("[{()}]", start);
            const auto part = code.substr(start, at - start);
            const bool opens = at != std::string_view::npos &&
                               std::string_view("[{(").find(code[at]) != std::string_view::npos;
            if (open_ && !opens)
                add(words_of(part), true);
            if (at == std::string_view::npos && open_)
                return;
            if (opens)
                list_ = {};
            end_list();
            if (part.find_first_of("=:") != std::string_view::npos)
                name_ = declared_name(code.substr(0, at));
            const bool attached = at > 0 && opens &&
                                  (code[at - 1] == ']' ||
                                   name_characters.find(code[at - 1]) != std::string_view::npos);
            open_ = opens && (code[at] == '{' || !attached || code.substr(at).find("\\x") < 5);
        }
    }

    void take_bare_line(std::string_view text) {
        const bool is_item = text.starts_with("- ") && is_row(join(words_of(text.substr(2)), " "));
        const auto sign = text.find_last_of("=:");
        const auto words = words_of(text.substr(is_item ? 2 : sign + 1));
        if (sign != std::string_view::npos) {
            end_list();
            // ESPHome calls every list "data", under its position.
            const auto key = declared_name(text);
            if (key != "data" || name_.empty())
                name_ = words.size() == 1 ? words[0] : key;
        }
        if (std::ranges::all_of(words, is_row) &&
            (sign == std::string_view::npos || words.size() > 1)) {
            add(words, is_item);
            is_continued_ = !list_.words.empty();
        } else if (sign == std::string_view::npos) {
            end_list();
            name_ = text;
        }
    }

    std::vector<List> found_;
    std::map<std::size_t, Comment> comments_; ///< by line
    List list_;
    std::string name_;
    std::size_t line_ = 0;
    bool in_comment_ = false;
    bool open_ = false;         ///< the list is in brackets that have yet to close
    bool is_continued_ = false; ///< it is a run of bare lines
};

} // namespace

std::size_t picture_width(std::string_view word) {
    std::size_t width = 0;
    while (const auto dot = first_character(word)) {
        word.remove_prefix(dot->length);
        ++width;
        if (dark_dots.find(dot->value) == std::u32string_view::npos &&
            clear_dots.find(dot->value) == std::u32string_view::npos)
            return 0;
    }
    return word.empty() ? width : 0;
}

std::vector<List> find_lists(const std::vector<std::string>& lines) {
    Finder finder;
    for (std::size_t index = 0; index < lines.size(); ++index)
        finder.take_line(lines[index], index + 1);
    return finder.finish();
}

} // namespace lcdctl
