// SPDX-License-Identifier: MIT
#include "preview/console.hpp"

#include "os/strings.hpp"
#include "picture/terminal.hpp"
#include "program/output.hpp"

#include <algorithm>
#include <lcdctl/utf8.hpp>
#include <sys/ioctl.h>
#include <unistd.h>
#include <utility>

namespace lcdctl::cli {
namespace {

int terminal_lines() {
    winsize size{};
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 ? size.ws_row : 24;
}

std::string go_to_line(int line) {
    return "\033[" + std::to_string(line) + "H";
}

/// A job in the background would be stopped for touching the keyboard.
bool has_keyboard() {
    return isatty(STDIN_FILENO) != 0 &&
           (tcgetpgrp(STDIN_FILENO) == getpgrp() || tcgetpgrp(STDIN_FILENO) <= 0);
}

} // namespace

void Console::take() {
    if (termios modes{}; !usual_modes_ && has_keyboard() && tcgetattr(STDIN_FILENO, &modes) == 0) {
        usual_modes_ = modes;
        modes.c_lflag &= ~(ICANON | ECHO);
        modes.c_cc[VMIN] = 1;
        modes.c_cc[VTIME] = 0;
        tcsetattr(STDIN_FILENO, TCSANOW, &modes);
    }
    reserved_ = 0;
    drawing_.clear();
    if (picture_)
        draw(*picture_);
}

void Console::give_back() noexcept {
    if (std::exchange(reserved_, 0) > 0)
        write_all(STDOUT_FILENO, "\0337\033[r\0338");
    if (const auto modes = std::exchange(usual_modes_, std::nullopt))
        tcsetattr(STDIN_FILENO, TCSAFLUSH, &*modes);
}

void Console::draw(const Picture& picture) {
    picture_ = picture;
    const auto drawing =
        draw_in_terminal(picture, choose_style(style_, picture), terminal_colours());
    if (std::exchange(drawing_, drawing) == drawing)
        return;
    auto lines = items_of(drawing, '\n');
    std::string out;
    if (reserved_ == 0) {
        // What the terminal showed is pushed into its history. The line to spare is for notes.
        const int height = terminal_lines();
        reserved_ = std::clamp(static_cast<int>(lines.size()), 1, std::max(height - 2, 1));
        out = "\033[r" + go_to_line(height) + std::string(height, '\n') + "\033[" +
              std::to_string(reserved_ + 1) + ';' + std::to_string(height) + 'r' +
              go_to_line(reserved_ + 1);
    }
    lines.resize(reserved_);
    // One write, with wrapping off, and the cursor back where the other output has it.
    out += "\0337\033[m\033[?7l";
    for (int line = 0; line < reserved_; ++line)
        out.append(go_to_line(line + 1)).append(lines[line]).append("\033[K");
    output(out + "\033[?7h\0338");
}

int Console::keyboard() const {
    return usual_modes_ ? STDIN_FILENO : -1;
}

std::optional<std::vector<Key>> Console::read_keys() const {
    std::array<char, 256> bytes{};
    const auto count = read(keyboard(), bytes.data(), bytes.size());
    if (count <= 0)
        return count < 0 && (errno == EINTR || errno == EAGAIN) ? std::optional(std::vector<Key>())
                                                                : std::nullopt;
    constexpr std::array arrows{Key::up, Key::down, Key::right, Key::left};
    std::vector<Key> keys;
    // A terminal sends a key's sequence whole, so an ESC that starts none is the key Esc.
    for (std::string_view rest(bytes.data(), count); !rest.empty();) {
        const std::size_t length = rest.starts_with("\033O")   ? 3
                                   : rest.starts_with("\033[") ? escape_length(rest)
                                                               : 1;
        const std::string_view key = rest.substr(0, length);
        rest.remove_prefix(key.size());
        if (key.size() >= 3 && key.back() >= 'A' && key.back() <= 'D')
            keys.push_back(arrows.at(key.back() - 'A'));
        else if (key == "\n" || key == "\r")
            keys.push_back(Key::select);
        else if (key == "\033" || key == "\177" || key == "\b")
            keys.push_back(Key::back);
    }
    return keys;
}

} // namespace lcdctl::cli
