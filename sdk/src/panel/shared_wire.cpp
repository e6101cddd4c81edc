// SPDX-License-Identifier: MIT
#include "panel/shared_wire.hpp"

#include <lcdctl/error.hpp>

#include <cstddef>
#include <cstring>

#include <sys/socket.h>

namespace lcdctl {
namespace {

constexpr std::size_t head_size = offsetof(SharedMessage, bytes);

/// The header of a message that may carry a descriptor.
struct Envelope {
    Envelope(void* data, std::size_t size) : part{data, size} {
        header.msg_iov = &part;
        header.msg_iovlen = 1;
        header.msg_control = control.data();
        // With no padding, in which a sender could fit a second descriptor.
        header.msg_controllen = CMSG_LEN(sizeof(int));
    }

    iovec part;
    alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof(int))> control{};
    msghdr header{};
};

} // namespace

bool send_message(int socket, const SharedMessage& message, int passed, int flags) {
    Envelope envelope(const_cast<SharedMessage*>(&message), head_size + message.length);
    cmsghdr* rights = CMSG_FIRSTHDR(&envelope.header);
    rights->cmsg_len = CMSG_LEN(sizeof(int));
    rights->cmsg_level = SOL_SOCKET;
    rights->cmsg_type = SCM_RIGHTS;
    std::memcpy(CMSG_DATA(rights), &passed, sizeof(passed));
    envelope.header.msg_controllen = passed >= 0 ? envelope.control.size() : 0;
    return retry([&] { return ::sendmsg(socket, &envelope.header, flags | MSG_NOSIGNAL); }) >= 0;
}

std::optional<Descriptor> receive_message(int socket, SharedMessage& message, int flags) {
    Envelope envelope(&message, sizeof(message));
    const auto size =
        retry([&] { return ::recvmsg(socket, &envelope.header, flags | MSG_CMSG_CLOEXEC); });
    int number = -1;
    if (const cmsghdr* rights = size >= 0 ? CMSG_FIRSTHDR(&envelope.header) : nullptr;
        rights != nullptr && rights->cmsg_type == SCM_RIGHTS &&
        rights->cmsg_len == CMSG_LEN(sizeof(int))) {
        std::memcpy(&number, CMSG_DATA(rights), sizeof(number));
    }
    Descriptor passed = off_standard_streams(number);
    if (std::cmp_less(size, head_size) || message.length != size - head_size) {
        return std::nullopt;
    }
    return passed;
}

sockaddr_un socket_address(const std::string& path) {
    sockaddr_un address{.sun_family = AF_UNIX, .sun_path = {}};
    if (path.size() >= sizeof(address.sun_path)) {
        throw Error(ENAMETOOLONG, path,
                    "the path is too long for a socket; set XDG_RUNTIME_DIR to a shorter one");
    }
    path.copy(address.sun_path, path.size());
    return address;
}

} // namespace lcdctl
