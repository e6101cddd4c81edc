// SPDX-License-Identifier: MIT
#include <lcdctl/display.hpp>

namespace lcdctl {
namespace {

class PrintBuffer final : public std::streambuf {
public:
    explicit PrintBuffer(Display& display) : display_(display) {}

private:
    std::streamsize xsputn(const char* text, std::streamsize count) override {
        display_.print(std::string_view(text, static_cast<std::size_t>(count)));
        return count;
    }

    int_type overflow(int_type character) override {
        if (!traits_type::eq_int_type(character, traits_type::eof())) {
            display_.print(traits_type::to_char_type(character));
        }
        return traits_type::not_eof(character);
    }

    Display& display_;
};

} // namespace

Stream::Stream(Display& display)
    : std::ostream(nullptr), buffer_(std::make_unique<PrintBuffer>(display)) {
    rdbuf(buffer_.get());
    exceptions(badbit);
}

Stream::~Stream() = default;

} // namespace lcdctl
