// SPDX-License-Identifier: MIT
// A handle on a `sim:` panel that another process shares.
#include <lcdctl/error.hpp>

#include "os/files.hpp"
#include "panel/device.hpp"
#include "panel/shared_wire.hpp"
#include "panel/sim_registry.hpp"

#include <cstring>

#include <sys/socket.h>

namespace lcdctl {
namespace {

class SharedDevice final : public Device {
public:
    SharedDevice(const std::string& name, Access access)
        : Device(name, access),
          socket_(off_standard_streams(::socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0))) {
        const sockaddr_un address = socket_address(name.substr(sim_prefix.size()));
        if (retry([&] {
                return ::connect(socket_.get(), reinterpret_cast<const sockaddr*>(&address),
                                 sizeof(address));
            }) != 0) {
            const int number = errno == ECONNREFUSED ? ENOENT : errno;
            fail(
                number,
                number == ENOENT
                    ? "that preview has ended; start 'lcdctl preview', and use the name that it prints"
                    : "cannot be opened: " + reason(number) +
                          "; only the user who started a preview can");
        }
        if (call(Kind::open, static_cast<unsigned>(access)) != 0) {
            fail(EACCES,
                 "the preview has refused it; it takes 200 handles, of the user who started it");
        }
    }

    ~SharedDevice() override { hang_up(); }

    /// The server arms a timer when there is something, and the socket tells of the server's end.
    [[nodiscard]] pollfd watch(short events) override {
        const std::lock_guard lock(mutex_);
        const auto [found, is_new] = watches_.try_emplace(events);
        Watch& watch = found->second;
        if (is_new) {
            call(Kind::watch, events, {}, nullptr, &watch.timer);
            watch.merged.set(
                std::array<pollfd, 2>{{{watch.timer.get(), POLLIN, 0}, {socket_.get(), 0, 0}}});
        }
        return {watch.merged.descriptor(), POLLIN, 0};
    }

    void close() noexcept override {
        hang_up();
        socket_.revoke();
    }

    int do_request(unsigned request, void* argument) override {
        holder_.note(request, argument);
        const std::size_t size = (_IOC_DIR(request) & _IOC_WRITE) != 0 ? _IOC_SIZE(request) : 0;
        return call(Kind::request, request, {static_cast<const char*>(argument), size}, argument);
    }

    int do_write(std::string_view bytes) override {
        int error = 0;
        do {
            const std::string_view part = bytes.substr(0, LCDCTL_ATOMIC_WRITE);
            error = call(Kind::write, 0, part);
            bytes.remove_prefix(part.size());
        } while (error == 0 && !bytes.empty());
        return error;
    }

    int do_sync() override { return call(Kind::sync, 0); }

private:
    using Kind = SharedMessage::Kind;

    struct Watch {
        Descriptor timer;
        PollSet merged;
    };

    /// Gives 0 or an errno. `out` takes as many bytes as a request of that number gives.
    int call(Kind kind, unsigned number, std::string_view in = {}, void* out = nullptr,
             Descriptor* passed = nullptr) {
        std::array<int, 2> ends{};
        if (::socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data()) != 0) {
            return errno;
        }
        const Descriptor answers(ends[0]);
        SharedMessage message;
        message.kind = kind;
        message.number = number;
        message.length = in.copy(message.bytes.data(), message.bytes.size());
        if (const Descriptor theirs(ends[1]);
            !send_message(socket_.get(), message, theirs.get(), 0)) {
            return errno == EBADF ? EBADF : ENODEV;
        }
        auto descriptor = receive_message(answers.get(), message, 0);
        if (!descriptor) {
            return ENODEV;
        }
        if (out != nullptr && message.length == _IOC_SIZE(number)) {
            std::memcpy(out, message.bytes.data(), message.length);
        }
        if (passed != nullptr) {
            *passed = std::move(*descriptor);
        }
        return static_cast<int>(message.number);
    }

    void hang_up() noexcept {
        if (holder_.is_this_process()) {
            const Uncancellable scope;
            call(Kind::request, LCDCTL_IOC_HANG_UP);
        }
    }

    std::unique_ptr<Device> do_reopen() override {
        check(detached() ? ENODEV : 0);
        return std::make_unique<SharedDevice>(name(), access());
    }

    Descriptor socket_;
    Holder holder_;
    std::mutex mutex_; ///< protects the watches
    std::map<short, Watch> watches_;
};

} // namespace

std::unique_ptr<Device> open_shared_device(const std::string& name, Access access) {
    return std::make_unique<SharedDevice>(name, access);
}

} // namespace lcdctl
