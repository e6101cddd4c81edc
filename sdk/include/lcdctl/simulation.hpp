// SPDX-License-Identifier: MIT
#pragma once

#include <lcdctl/export.hpp>

#include <chrono>
#include <memory>
#include <string>
#include <string_view>

namespace lcdctl {

struct SimPanel;

/// For tests: what befalls a `sim:` panel. The panel's clock stands still from now on.
///
///     lcdctl::Simulation world("sim:16x2");
///     lcd.light_for(60s);
///     world.advance(60s);
class LCDCTL_API Simulation {
public:
    /// `device` is as for Display, and must be simulated.
    explicit Simulation(std::string_view device = {});
    Simulation(const Simulation&) = delete;
    Simulation& operator=(const Simulation&) = delete;
    ~Simulation() = default;

    void advance(std::chrono::milliseconds time);

    /// While it is away, text is kept and Display::sync() throws EIO.
    void set_away(bool away);

    /// From now on its handles throw ENODEV, and so does opening it.
    void detach();

    /// Puts a blank panel in its place. The handles of the old one stay detached.
    void attach();

private:
    std::string device_;
    std::shared_ptr<SimPanel> panel_;
};

/// Lets this user's other processes open a `sim:` panel of this one, as `lcdctl preview` does.
class LCDCTL_API SharedPanel {
public:
    explicit SharedPanel(std::string_view device);
    SharedPanel(const SharedPanel&) = delete;
    SharedPanel& operator=(const SharedPanel&) = delete;
    /// Their handles then throw ENODEV.
    ~SharedPanel();

    /// The name by which they open it. This process goes on using its own.
    [[nodiscard]] const std::string& name() const noexcept;

    /// When it is readable, call serve(). Their calls wait until then.
    [[nodiscard]] int descriptor() const noexcept;

    /// Answers one call of each handle that has one, and never waits. False if none had.
    bool serve();

private:
    class Impl;
    std::unique_ptr<Impl> impl_;
};

} // namespace lcdctl
