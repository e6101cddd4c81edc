// SPDX-License-Identifier: MIT
#include <lcdctl/error.hpp>
#include <lcdctl/utf8.hpp>

#include "text/checks.hpp"

namespace lcdctl {

struct Error::Impl {
    std::string device;
    std::string line;
};

Error::Error(int number, std::string_view device, std::string_view message)
    : std::system_error(number, std::generic_category()),
      impl_(std::make_shared<Impl>(
          Impl{std::string(device),
               printable(device) + (device.empty() ? "" : ": ") + printable(message)})) {}

const char* Error::what() const noexcept {
    return or_empty(impl_).line.c_str();
}

const std::string& Error::device() const noexcept {
    return or_empty(impl_).device;
}

} // namespace lcdctl
