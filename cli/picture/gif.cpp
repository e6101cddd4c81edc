// SPDX-License-Identifier: MIT
#include "picture/gif.hpp"

#include "picture/module.hpp"
#include "program/failure.hpp"

#include <algorithm>
#include <gif_lib.h>
#include <map>
#include <memory>

namespace lcdctl::cli {
namespace {

using Hundredths = std::chrono::duration<long long, std::centi>;

/// Viewers stretch a shorter frame to a tenth of a second.
constexpr Hundredths shortest_frame{2};

constexpr int see_through = 255;

struct Rectangle {
    int left, top, right, bottom; ///< the last two are just outside it
};

Rectangle changed_part(const Image& before, const Image& now) {
    if (before.pixels.empty())
        return {0, 0, now.width, now.height};
    Rectangle part{now.width - 1, now.height - 1, 0, 0};
    for (int at = 0; at < std::ssize(now.pixels); ++at) {
        if (const int x = at % now.width, y = at / now.width; now.pixels[at] != before.pixels[at])
            part = {std::min(part.left, x), std::min(part.top, y), std::max(part.right, x + 1),
                    y + 1};
    }
    return part.right > 0 ? part : Rectangle{0, 0, 1, 1};
}

/// A frame's pixels as places in a palette of its commonest colours. Only soft edges lose theirs.
class IndexedFrame {
public:
    IndexedFrame(const Image& image, const Rectangle& part) {
        std::vector<int> wanted;
        std::map<int, int> uses;
        for (int y = part.top; y < part.bottom; ++y) {
            for (int x = part.left; x < part.right; ++x) {
                const auto [colour, alpha] = image.pixels[y * image.width + x];
                wanted.push_back(alpha < 128 ? -1
                                             : colour.red << 16 | colour.green << 8 | colour.blue);
                ++uses[wanted.back()];
            }
        }
        uses.erase(-1);
        std::vector<std::pair<int, int>> commonest(uses.begin(), uses.end());
        std::ranges::stable_sort(commonest, std::greater(), &std::pair<int, int>::second);
        std::map<int, int> places{{-1, see_through}};
        for (int rank = 0; rank < std::ssize(commonest); ++rank) {
            const int packed = commonest[rank].first;
            const GifColorType colour{static_cast<GifByteType>(packed >> 16),
                                      static_cast<GifByteType>(packed >> 8),
                                      static_cast<GifByteType>(packed)};
            if (rank < see_through)
                colours.at(rank) = colour;
            places[packed] = rank < see_through ? rank : nearest(colour);
        }
        for (const int packed : wanted)
            pixels.push_back(static_cast<GifPixelType>(places[packed]));
    }

    std::array<GifColorType, see_through + 1> colours{};
    std::vector<GifPixelType> pixels;

private:
    [[nodiscard]] int nearest(GifColorType colour) const {
        const auto distance = [&](GifColorType other) {
            return std::abs(other.Red - colour.Red) + std::abs(other.Green - colour.Green) +
                   std::abs(other.Blue - colour.Blue);
        };
        return static_cast<int>(
            std::ranges::min_element(colours.begin(), colours.end() - 1, {}, distance) -
            colours.begin());
    }
};

class GifWriter {
public:
    GifWriter() : file_(EGifOpen(&bytes_, append, nullptr)) { check(file_ ? GIF_OK : GIF_ERROR); }

    void add(Image image, Hundredths time) {
        if (last_.pixels.empty())
            start(image);
        const GraphicsControlBlock control{
            DISPOSE_DO_NOT, false, static_cast<int>(std::min<long long>(time.count(), UINT16_MAX)),
            see_through};
        std::array<GifByteType, 4> packed{};
        EGifGCBToExtension(&control, packed.data());
        check(EGifPutExtension(file_.get(), GRAPHICS_EXT_FUNC_CODE, packed.size(), packed.data()));

        const Rectangle part = changed_part(last_, image);
        IndexedFrame frame(image, part);
        const ColorMapObject palette{see_through + 1, 8, false, frame.colours.data()};
        check(EGifPutImageDesc(file_.get(), part.left, part.top, part.right - part.left,
                               part.bottom - part.top, false, &palette));
        check(EGifPutLine(file_.get(), frame.pixels.data(), static_cast<int>(frame.pixels.size())));
        last_ = std::move(image);
    }

    std::string finish() {
        file_.reset();
        return std::move(bytes_);
    }

private:
    struct Close {
        void operator()(GifFileType* file) const { EGifCloseFile(file, nullptr); }
    };

    static int append(GifFileType* file, const GifByteType* bytes, int count) {
        static_cast<std::string*>(file->UserData)->append(bytes, bytes + count);
        return count;
    }

    static void check(int result) {
        if (result != GIF_OK)
            throw Failure("giflib failed; try a lower --scale");
    }

    void start(const Image& image) {
        constexpr std::string_view looping = "NETSCAPE2.0";
        constexpr std::array<GifByteType, 3> for_ever{1, 0, 0};
        EGifSetGifVersion(file_.get(), true);
        check(EGifPutScreenDesc(file_.get(), image.width, image.height, 8, 0, nullptr));
        check(EGifPutExtensionLeader(file_.get(), APPLICATION_EXT_FUNC_CODE));
        check(EGifPutExtensionBlock(file_.get(), looping.size(), looping.data()));
        check(EGifPutExtensionBlock(file_.get(), for_ever.size(), for_ever.data()));
        check(EGifPutExtensionTrailer(file_.get()));
    }

    std::string bytes_;
    std::unique_ptr<GifFileType, Close> file_;
    Image last_;
};

} // namespace

bool Recording::add(const Picture& picture, Moment when) {
    if (!frames_.empty() && frames_.back().first.cells == picture.cells &&
        frames_.back().first.light == picture.light)
        return true;
    if (!frames_.empty() && when - frames_.back().second < shortest_frame)
        frames_.back().first = picture;
    else if (frames_.size() < most_frames)
        frames_.emplace_back(picture, when);
    return frames_.size() < most_frames;
}

std::string Recording::to_gif(int pitch, Moment end) const {
    GifWriter writer;
    // Each time is rounded from the start, so that no error adds up.
    const auto since_start = [&](Moment when) {
        return std::chrono::floor<Hundredths>(when - frames_.front().second);
    };
    for (auto frame = frames_.begin(); frame != frames_.end(); ++frame) {
        const Moment until = frame + 1 != frames_.end()
                                 ? frame[1].second
                                 : std::max(end, frame->second + std::chrono::seconds(1));
        writer.add(paint_module(frame->first, pitch),
                   since_start(until) - since_start(frame->second));
    }
    return writer.finish();
}

} // namespace lcdctl::cli
