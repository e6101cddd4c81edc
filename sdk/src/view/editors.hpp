// SPDX-License-Identifier: MIT
// The kinds of value that a menu edits. An edit works on a copy until it is saved.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace lcdctl {

/// Where a number, an index or a toggle is kept: in the menu, or in the program.
struct Store {
    std::function<double()> load;
    std::function<void(double)> save;
};

class Editor {
public:
    Editor() = default;
    Editor(const Editor&) = delete;
    Editor& operator=(const Editor&) = delete;
    virtual ~Editor() = default;

    /// The saved value, as it is shown.
    [[nodiscard]] virtual std::string saved() const = 0;

    /// The saved value, for the program. Those that do not suit the kind throw EINVAL.
    [[nodiscard]] virtual double value() const;
    virtual void set_value(double value);
    virtual void set_text(std::string value);

    virtual void begin() = 0;
    [[nodiscard]] virtual std::string edited() const = 0;

    /// One step up, or with -1 down.
    virtual void adjust(int direction) = 0;

    /// Select was pressed. Gives true if that has ended the edit, and the value is saved.
    virtual bool take() = 0;

    /// Whether its values are a list, in which Down means the next.
    [[nodiscard]] virtual bool is_list() const { return true; }
};

std::unique_ptr<Editor> choice_editor(std::vector<std::string> names, Store store);
std::unique_ptr<Editor> number_editor(double least, double most, double step, std::string unit,
                                      Store store);
std::unique_ptr<Editor> text_editor(std::shared_ptr<std::string> value, int longest,
                                    const std::string& alphabet);

} // namespace lcdctl
