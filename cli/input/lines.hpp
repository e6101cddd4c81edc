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

/// Takes a stream in pieces of any size, in constant memory. LF, CR LF and CR each end a line.
/// What is not valid in the encoding stays invalid in the line, for the caller to judge.
class LineReader {
public:
    using Sink = std::function<void(const Line&)>;
    static constexpr std::size_t longest_line = 4096;

    /// With no `encoding` it tells UTF-8, UTF-16 and UTF-32 apart; an unknown one is a UsageError.
    explicit LineReader(Sink sink, const std::string& encoding = {});

    void feed(std::string_view bytes);

    /// The stream has ended: gives the last line, if that had no line end.
    void finish();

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

/// Throws a Failure that names the line and --encoding, unless the line is UTF-8.
void require_utf8(const Line& line, std::string_view source);

/// A line as the panel should show it: tabs become spaces, and escape sequences go.
std::string plain_text(std::string_view text);

} // namespace lcdctl::cli
