// SPDX-License-Identifier: MIT
#include "input/follow.hpp"

#include "input/waiting.hpp"
#include "program/failure.hpp"
#include "program/output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>

namespace lcdctl::cli {
namespace {

/// Liquid crystals are slower than this.
constexpr std::chrono::milliseconds frame_time{40};

/// A pipe of nothing but bad lines must not fill a log.
constexpr std::size_t most_warnings = 100;

} // namespace

std::string source_name(const std::string& path) {
    return path == "-" ? "standard input" : path;
}

bool is_stream(const std::string& path) {
    struct stat kind {};
    return (path == "-" ? fstat(STDIN_FILENO, &kind) : stat(path.c_str(), &kind)) == 0 &&
           !S_ISREG(kind.st_mode);
}

void follow_bytes(Runner& runner, const std::string& path,
                  const std::function<void(std::string_view)>& take,
                  const std::function<void()>& show) {
    const auto unreadable = [&] {
        return Failure("cannot read " + source_name(path) + ": " + reason(errno) +
                       "; name a text file that you may read");
    };
    const Descriptor input =
        path == "-" ? Descriptor(dup(STDIN_FILENO)) : Descriptor(path, O_RDONLY);
    if (!input)
        throw unreadable();

    // A regular file is shown only once all of it has been read.
    const bool stream = is_stream(path);
    std::string block(1 << 16, '\0');
    Moment due = never;
    const auto show_if_due = [&](Moment now) {
        if (due != never && now >= due) {
            due = never;
            show();
        }
        return due;
    };
    runner.on_update(show_if_due);
    runner.on_readable(input.get(), [&] {
        const auto count = read(input.get(), block.data(), block.size());
        if (count < 0 && errno != EINTR && errno != EAGAIN)
            throw unreadable();
        if (count >= 0)
            take({block.data(), static_cast<std::size_t>(count)});
        if (count == 0) {
            due = Moment();
            runner.stop();
        } else if (stream) {
            due = std::min(due, after(frame_time));
        }
    });
    run_interruptibly(runner);
    runner.on_readable(input.get(), {});
    runner.on_update({});
    show_if_due(never);
    runner.update();
}

bool follow_lines(Runner& runner, const std::string& path, const std::string& encoding,
                  const LineReader::Sink& take, const std::function<void()>& show) {
    const bool stream = is_stream(path);
    bool fresh = false;
    bool good = true;
    std::size_t warnings = 0;
    const auto warn = [&](const Line& line, const std::string& message) {
        if (++warnings <= most_warnings)
            complain(source_name(path) + ", line " + std::to_string(line.number) + ": " + message);
    };
    LineReader reader(
        [&](const Line& line) {
            const bool is_text = is_utf8(line.text);
            const std::string mended = is_text ? "" : with_question_marks(line.text);
            if (!is_text)
                warn(line, not_text_warning);
            fresh = true;
            try {
                take({is_text ? line.text : mended, line.number, line.cut});
            } catch (const Failure& failure) {
                if (!stream)
                    throw Failure(source_name(path) + ", line " + std::to_string(line.number) +
                                  ": " + failure.what());
                warn(line, failure.what());
                good = false;
            }
        },
        encoding);
    const auto decode = [&](std::string_view bytes) {
        if (!bytes.empty())
            return reader.feed(bytes);
        reader.finish();
        fresh = fresh || reader.lines() == 0;
    };
    follow_bytes(runner, path, decode, [&] {
        if (std::exchange(fresh, false))
            show();
    });
    return good;
}

} // namespace lcdctl::cli
