// SPDX-License-Identifier: MIT
#include "bridge/bridge.hpp"

#include <algorithm>
#include <fcntl.h>
#include <limits>
#include <sys/ioctl.h>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

/// The driver's, for a panel whose description gives none.
constexpr int default_contrast = 35;

Descriptor open_or_fail(const std::string& path, int flags) {
    Descriptor file(path, flags);
    if (!file && errno == EBUSY)
        throw Failure("the panel has a bridge already; detach it to end that");
    if (!file)
        throw Failure("cannot open " + path + ": " + reason(errno) + "; use sudo");
    return file;
}

std::string wire_path(const std::string& node) {
    return "/dev/" + base_name(real_path("/sys/class/lcdctl/" + node + "/device"));
}

lcdctl_info info_of(const Descriptor& panel) {
    lcdctl_info info{};
    if (ioctl(panel.get(), LCDCTL_IOC_GET_INFO, &info) != 0)
        throw Failure("the panel has gone: " + reason(errno) + "; attach it again");
    return info;
}

} // namespace

Bridge::Bridge(const std::string& node, const PanelModel& model, const Options& options)
    : wire_(open_or_fail(wire_path(node), O_RDWR)),
      panel_(open_or_fail("/dev/" + node, O_WRONLY | O_APPEND)), record_(node),
      keys_([this, wanted = options.takes_keys](int code, lcdctl_action action) {
          if (wanted)
              send_key(code, action);
      }),
      target_{options.port, std::string(model.board), options.baud, info_of(panel_), &keys_},
      protocol_(model.speak(target_)),
      painter_(*protocol_, target_.info, (model.abilities & LCDCTL_ABILITY_GLYPHS) != 0,
               options.contrast_given ? std::nullopt : std::optional(default_contrast)) {}

void Bridge::send_key(int code, lcdctl_action action) const {
    lcdctl_keystroke key{};
    key.code = static_cast<std::uint16_t>(code);
    key.action = byte_of(action);
    ioctl(panel_.get(), LCDCTL_IOC_SEND_KEY, &key);
}

// A refused receipt needs no handling: the driver sends a start, or hangs up.
void Bridge::answer(std::uint32_t number, bool away) {
    lcdctl_receipt receipt{};
    receipt.number = number;
    receipt.bytes = static_cast<std::uint16_t>(std::min<std::size_t>(
        std::exchange(protocol_->link().bytes_sent, 0), std::numeric_limits<std::uint16_t>::max()));
    receipt.away = byte_of(away);
    [[maybe_unused]] const auto taken = ::write(wire_.get(), &receipt, sizeof receipt);
}

void Bridge::show(const lcdctl_picture& picture) {
    const bool fresh = !connected_;
    if (fresh) {
        protocol_->link().open();
        protocol_->greet();
    }
    painter_.want(picture);
    if (fresh || picture.kind >= LCDCTL_PICTURE_REPAIR)
        painter_.distrust();
    else if (picture.kind == LCDCTL_PICTURE_ROUTINE)
        painter_.begin_repair();
    painter_.paint();
    answer(picture.number, false);
    if (fresh)
        record_.note({});
    connected_ = true;
}

void Bridge::lose(const Away& away) {
    connected_ = false;
    protocol_->link().close();
    keys_.release_all();
    record_.note(away.what());
    answer(0, true);
}

/// A piece of a repair follows each picture, so that a busy writer cannot starve it.
Moment Bridge::serve(const lcdctl_picture* picture, bool heard) {
    if (heard)
        protocol_->link().receive();
    if (picture != nullptr)
        show(*picture);
    if (!connected_)
        return never;
    if (painter_.repairing())
        painter_.repair_a_piece();
    const auto next = protocol_->attend();
    return painter_.repairing() ? Moment{} : std::min(next, keys_.attend());
}

bool Bridge::run(int stop, Moment end) {
    Moment next = {};
    while (Clock::now() < end) {
        std::array<pollfd, 3> watched{{{wire_.get(), POLLIN, 0},
                                       {protocol_->link().descriptor(), POLLIN, 0},
                                       {stop, POLLIN, 0}}};
        wait_for(watched, std::min(next, end));
        if ((watched[0].revents & POLLHUP) != 0)
            return false;
        if (watched[2].revents != 0)
            break;

        lcdctl_picture picture{};
        const bool pictured =
            watched[0].revents != 0 && ::read(wire_.get(), &picture, sizeof picture) > 0;
        try {
            next = serve(pictured ? &picture : nullptr, watched[1].revents != 0);
        } catch (const Away& away) {
            lose(away);
            next = never;
        }
    }
    return true;
}

} // namespace lcdctl::cli
