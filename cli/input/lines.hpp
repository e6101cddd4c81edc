// SPDX-License-Identifier: MIT
// Bytes to lines of UTF-8: the one place that knows about encodings and line ends.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace lcdctl::cli {

struct Line {
    std::string_view text; ///< with no byte order mark, line end or trailing blanks
    std::size_t number;    ///< from 1
    bool cut;              ///< it was longer than LineReader::longest_line
};

/// Takes a stream in blocks of any size, in constant memory. LF, CR LF and CR each end a line.
/// What is not valid in the encoding stays invalid in the line, for the caller to deal with.
class LineReader {
public:
    using Sink = std::function<void(const Line&)>;
    static constexpr std::size_t longest_line = 4096;

    /// With no `encoding` it is UTF-8, or what a byte order mark says. An unknown one is a
    /// UsageError.
    explicit LineReader(Sink sink, const std::string& encoding = {});

    void feed(std::string_view bytes);

    /// The stream has ended: gives the last line, if that had no line end.
    void finish();

    [[nodiscard]] std::size_t lines() const { return number_; }

private:
    struct CloseConverter {
        void operator()(void* converter) const;
    };

    void use_encoding(const std::string& encoding);
    void decode();
    void split_lines(std::string_view text);
    void end_line();

    Sink sink_;
    std::unique_ptr<void, CloseConverter> converter_; ///< none for UTF-8
    bool encoding_known_ = false;
    std::size_t unit_ = 1; ///< how many bytes to skip after an invalid one
    std::string undecoded_;
    std::string line_;
    std::size_t number_ = 0;
    std::size_t returns_ = 0; ///< the CRs since the last other character
    bool cut_ = false;
};

/// A LineReader for bytes that are all at hand.
void for_each_line(std::string_view bytes, const LineReader::Sink& sink,
                   const std::string& encoding = {});

/// The text with ? for each character that is not UTF-8, and what to tell the user then.
std::string with_question_marks(std::string_view text);
inline constexpr const char* not_text_warning =
    "not UTF-8, or not the encoding given, so ? stands in; name the right one, as in --encoding latin1";

/// A line as the panel should show it: tabs become spaces, and escape sequences go.
std::string plain_text(std::string_view text);

} // namespace lcdctl::cli
