// SPDX-License-Identifier: MIT
// A serial port at 8N1, with no flow control.
#pragma once

#include "bridge/link.hpp"

#include <functional>

namespace lcdctl::cli {

/// Throws a UsageError unless ports have that speed.
void require_baud(unsigned baud);

class SerialLink final : public Link {
public:
    /// `listener` gets each byte from the panel as it comes, also during a wait.
    SerialLink(std::string port, unsigned baud, std::function<void(std::uint8_t)> listener);

    void open() override;
    void close() noexcept override;
    [[nodiscard]] int descriptor() const override { return tty_.get(); }
    void receive() override;
    void drain() override { listen(idle_at_); }

    /// Does not wait for the wire.
    void send(const Bytes& bytes);

    /// When the wire will have carried all that was sent.
    [[nodiscard]] Moment idle_at() const { return std::max(idle_at_, Clock::now()); }

    /// Receives until `done` holds, and gives true; or until the deadline.
    bool listen(Moment deadline, const std::function<bool()>& done = {});

    /// For a panel that should have answered.
    [[nodiscard]] Away silence() const;

private:
    [[nodiscard]] Away lost() const;

    std::string port_;
    unsigned baud_;
    std::function<void(std::uint8_t)> listener_;
    Descriptor tty_;
    Moment idle_at_{};
};

} // namespace lcdctl::cli
