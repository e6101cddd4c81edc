// SPDX-License-Identifier: MIT
// On the host: how well screens of text are drawn, judged by each cell's code or dots.
//
//     bench_languages sim:16x2 < rows
//
// Each screen replaces the last. Prints counts as JSON.

#include <lcdctl/display.hpp>
#include <lcdctl/utf8.hpp>

#include <algorithm>
#include <clocale>
#include <cwctype>
#include <iostream>
#include <map>
#include <numeric>

namespace {

/// A ROM code, or else -1 and dots.
using Look = std::pair<int, lcdctl::Glyph>;

Look lookOf(const lcdctl::Snapshot& screen, lcdctl::Position cell) {
    const auto dots = screen.dots(cell);
    return dots ? Look{-1, *dots} : Look{screen.code(cell), {}};
}

class Judge {
public:
    explicit Judge(const std::string& device) : panel(device), alone_(device + ",name=alone") {}

    void show(const std::vector<std::string>& rows) {
        panel.set_rows(rows);
        const lcdctl::Snapshot screen = panel.snapshot();
        std::map<Look, int> shapes;
        bool questioned = false;
        for (int row = 0; row < panel.rows(); ++row) {
            std::string_view rest = rows[row];
            for (int column = 0; !rest.empty(); ++column) {
                const lcdctl::Character next = lcdctl::first_character(rest).value();
                rest.remove_prefix(next.length);
                const Look seen = lookOf(screen, {row, column});
                questioned = questioned || (seen.first == '?' &&
                                            std::u32string_view(U"?¿\ufffd").find(next.value) ==
                                                std::u32string_view::npos);
                count(next.value, seen, shapes);
            }
        }
        std::vector<int> uses;
        std::ranges::transform(shapes, std::back_inserter(uses),
                               &decltype(shapes)::value_type::second);
        std::ranges::sort(uses, std::greater());
        uses.resize(screen.info().glyph_slots);
        counts["best"] += std::accumulate(uses.begin(), uses.end(), 0);
        counts["questioned"] += questioned ? 1 : 0;
        ++counts["screens"];
    }

    lcdctl::Display panel;
    std::map<std::string, long> counts;

private:
    /// With every slot to spare. None if even then it is a stand-in.
    std::optional<Look> proper(char32_t character) {
        if (!known_.contains(character)) {
            const std::string text = lcdctl::to_utf8(character);
            alone_.set_row(0, text);
            known_[character] = alone_.read()[0].starts_with(text)
                                    ? std::optional(lookOf(alone_.snapshot(), {}))
                                    : std::nullopt;
        }
        return known_[character];
    }

    void count(char32_t character, const Look& seen, std::map<Look, int>& shapes) {
        if (std::iswalpha(character) == 0) {
            return;
        }
        const auto wanted = proper(character);
        ++counts["letters"];
        counts["exact"] += seen == wanted ? 1 : 0;
        counts["right"] += seen == wanted || seen == proper(std::towupper(character)) ||
                                   seen == proper(std::towlower(character))
                               ? 1
                               : 0;
        if (wanted && wanted->first < 0) {
            ++shapes[*wanted];
        } else if (wanted) {
            ++counts["best"];
        }
    }

    lcdctl::Display alone_;
    std::map<char32_t, std::optional<Look>> known_;
};

} // namespace

int main(int argc, char** argv) try {
    if (argc != 2 || std::setlocale(LC_CTYPE, "C.UTF-8") == nullptr) {
        throw std::runtime_error("it needs a device, and the locale C.UTF-8");
    }
    Judge judge(argv[1]);
    std::vector<std::string> rows;
    for (std::string row; std::getline(std::cin, row);) {
        rows.push_back(row);
        if (std::ssize(rows) == judge.panel.rows()) {
            judge.show(rows);
            rows.clear();
        }
    }
    char before = '{';
    for (const auto& [name, count] : judge.counts) {
        std::cout << before << '"' << name << "\": " << count;
        before = ',';
    }
    std::cout << "}\n";
} catch (const std::exception& error) {
    std::cerr << "bench_languages: " << error.what() << '\n';
    return 1;
}
