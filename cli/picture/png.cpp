// SPDX-License-Identifier: MIT
#include "picture/png.hpp"

#include "picture/module.hpp"
#include "program/failure.hpp"

#include <png.h>

namespace lcdctl::cli {

static_assert(sizeof(Pixel) == 4, "libpng reads the pixels as RGBA bytes");

std::string draw_png(const Picture& picture, int pitch) {
    const Image painted = paint_module(picture, pitch);
    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    image.width = painted.width;
    image.height = painted.height;
    image.format = PNG_FORMAT_RGBA;
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    std::string bytes(size, '\0');
    if (png_image_write_to_memory(&image, bytes.data(), &size, 0, painted.pixels.data(), 0,
                                  nullptr) == 0)
        throw Failure(std::string("libpng failed: ") + image.message + "; try a lower --scale");
    bytes.resize(size);
    return bytes;
}

} // namespace lcdctl::cli
