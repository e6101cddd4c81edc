// SPDX-License-Identifier: MIT
// LCDproc's daemon on an emulated module, in a guest, with one client. $LCDPROC is its root.
#pragma once

#include "support/panel.h"

namespace lcdtest {

class Lcdd {
public:
    /// Debian builds it without the driver for an LCD2USB.
    static bool drives(const Setup& setup);

    explicit Lcdd(const Panel& panel);
    Lcdd(const Lcdd&) = delete;
    Lcdd& operator=(const Lcdd&) = delete;
    ~Lcdd();

    void show(const Rows& rows);
    void tell(const std::string& lines) const;

    /// Whether the daemon says @p line within five seconds.
    bool says(const std::string& line);

    [[nodiscard]] const std::string& process() const { return process_; }

private:
    std::string process_;
    int socket_ = -1;
    std::string heard_;
};

} // namespace lcdtest
