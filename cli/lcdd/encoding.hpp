// SPDX-License-Identifier: MIT
// The clients' text, to UTF-8 and back.
#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace lcdctl::cli::lcdd {

class Encoding {
public:
    /// A UsageError if iconv lacks it, or the protocol's own words would not be ASCII in it.
    explicit Encoding(const std::string& name);

    /// With a space for each control character, and ? for each byte that is not valid.
    [[nodiscard]] std::string decode(std::string_view bytes) const;
    [[nodiscard]] std::string encode(std::string_view text) const;

private:
    std::shared_ptr<void> decoder_;
    std::shared_ptr<void> encoder_;
};

} // namespace lcdctl::cli::lcdd
