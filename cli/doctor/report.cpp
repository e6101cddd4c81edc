// SPDX-License-Identifier: MIT
#include "doctor/checks.hpp"
#include "program/output.hpp"
#include "setup/description.hpp"

namespace lcdctl::cli {

void Report::print(const std::string& label, const std::string& text,
                   const std::vector<Hint>& hints) {
    const auto line = label + printable(text) + '\n';
    findings_ += line;
    output(line + hint_lines(hints, label.size()));
}

std::string on_device(const std::string& device) {
    return " -d " + shell_word(device);
}

} // namespace lcdctl::cli
