// SPDX-License-Identifier: MIT
// The wire of a panel whose wiring is a program: carries the driver's pictures to a protocol, and
// the panel's keys back.
#pragma once

#include "bridge/models.hpp"
#include "bridge/painter.hpp"
#include "bridge/service.hpp"

namespace lcdctl::cli {

class Bridge {
public:
    struct Options {
        std::string port;
        unsigned baud = 0;
        bool contrast_given = false;
        bool takes_keys = true;
    };

    /// `node` is such as lcd0. Throws if that has a bridge already.
    Bridge(const std::string& node, const PanelModel& model, const Options& options);

    /// Serves until `stop` is readable, or until `end`. False if the panel was detached.
    bool run(int stop, Moment end);

private:
    void send_key(int code, lcdctl_action action) const;
    void show(const lcdctl_picture& picture);
    void answer(std::uint32_t number, bool away);
    Moment serve(const lcdctl_picture* picture, bool heard);
    void lose(const Away& away);

    Descriptor wire_;
    Descriptor panel_;
    BridgeRecord record_;
    Keys keys_;
    Target target_;
    std::unique_ptr<Protocol> protocol_;
    Painter painter_;
    bool connected_ = false;
};

} // namespace lcdctl::cli
