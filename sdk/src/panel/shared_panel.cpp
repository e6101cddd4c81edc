// SPDX-License-Identifier: MIT
// The server of a `sim:` panel that other processes share.
#include <lcdctl/error.hpp>
#include <lcdctl/simulation.hpp>

#include "os/files.hpp"
#include "panel/device.hpp"
#include "panel/shared_wire.hpp"
#include "panel/sim_registry.hpp"

#include <cstring>
#include <list>

#include <sys/socket.h>
#include <unistd.h>

namespace lcdctl {
namespace {

/// With their timers they stay within the usual limit of 1024 descriptors.
constexpr std::size_t most_handles = 200;

} // namespace

/// A new folder that only this user may enter, and the socket's path in it.
class SocketFolder {
public:
    SocketFolder() {
        const std::string runtime = environment("XDG_RUNTIME_DIR");
        folder_ =
            (runtime.starts_with('/') && ::access(runtime.c_str(), W_OK) == 0 ? runtime : "/tmp") +
            "/lcdctl-XXXXXX";
        if (::mkdtemp(folder_.data()) == nullptr) {
            const int number = errno;
            throw Error(number, folder_,
                        "cannot be made: " + reason(number) +
                            "; set XDG_RUNTIME_DIR to a folder of yours");
        }
    }
    SocketFolder(const SocketFolder&) = delete;
    SocketFolder& operator=(const SocketFolder&) = delete;
    ~SocketFolder() {
        ::unlink(path().c_str());
        ::rmdir(folder_.c_str());
    }

    [[nodiscard]] std::string path() const { return folder_ + "/panel"; }

private:
    std::string folder_;
};

class SharedPanel::Impl {
public:
    explicit Impl(std::string_view device) {
        if (!device.starts_with(sim_prefix) || device.starts_with(shared_sim_prefix)) {
            throw Error(EOPNOTSUPP, device,
                        "it is not simulated in this process; name a panel such as sim:16x2");
        }
        own_ = Device::open(device, Access::read_only);
        const sockaddr_un address = socket_address(folder_.path());
        listener_ = off_standard_streams(
            ::socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
        if (::bind(listener_.get(), reinterpret_cast<const sockaddr*>(&address), sizeof(address)) !=
                0 ||
            ::listen(listener_.get(), SOMAXCONN) != 0) {
            const int number = errno;
            throw Error(number, folder_.path(),
                        "cannot be listened on: " + reason(number) +
                            "; set XDG_RUNTIME_DIR to another folder");
        }
        name = std::string(sim_prefix) + folder_.path();
        merged.set(watched());
    }

    bool serve() {
        std::vector<pollfd> all = watched();
        if (wait_for(all, {}) != Woken::ready) {
            return false;
        }
        // They are closed only once they are out of the set.
        std::list<Handle> ended;
        auto polled = all.begin() + 1;
        for (auto handle = handles_.begin(); handle != handles_.end(); ++polled) {
            const auto current = handle++;
            if (polled->revents != 0 && !answer(*current)) {
                current->device.reset();
                ended.splice(ended.end(), handles_, current);
            }
        }
        if (all[0].revents != 0) {
            accept();
        }
        if (all[0].revents != 0 || !ended.empty()) {
            merged.set(watched());
        }
        return true;
    }

    std::string name;
    PollSet merged;

private:
    using Kind = SharedMessage::Kind;

    struct Handle {
        Descriptor socket;
        pid_t pid;
        std::unique_ptr<Device> device{}; ///< none until it has said with which access
    };

    [[nodiscard]] std::vector<pollfd> watched() const {
        std::vector<pollfd> all{{listener_.get(), POLLIN, 0}};
        for (const Handle& handle : handles_) {
            all.push_back({handle.socket.get(), POLLIN, 0});
        }
        return all;
    }

    void accept() {
        Descriptor socket =
            off_standard_streams(::accept4(listener_.get(), nullptr, nullptr, SOCK_CLOEXEC));
        ucred peer{};
        socklen_t size = sizeof(peer);
        if (::getsockopt(socket.get(), SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 &&
            peer.uid == ::geteuid() && handles_.size() < most_handles) {
            handles_.push_back({std::move(socket), peer.pid});
        }
    }

    /// False if the handle has been closed, or has sent what the library never would.
    bool answer(Handle& handle) {
        SharedMessage message;
        const auto reply_to = receive_message(handle.socket.get(), message, MSG_DONTWAIT);
        if (!reply_to || !*reply_to || (message.kind == Kind::open) == (handle.device != nullptr)) {
            return false;
        }
        int passed = -1;
        try {
            message.number = static_cast<std::uint32_t>(carry_out(handle, message, passed));
        } catch (const std::system_error& error) {
            message.number = static_cast<std::uint32_t>(error.code().value());
        }
        message.length = message.kind == Kind::answer ? message.length : 0;
        send_message(reply_to->get(), message, passed, MSG_DONTWAIT);
        return true;
    }

    /// Gives 0 or an errno. A request that gives bytes turns the message into the answer.
    int carry_out(Handle& handle, SharedMessage& message, int& passed) {
        const std::uint32_t number = message.number;
        if (message.kind == Kind::open) {
            handle.device = open_sim_device(
                own_->name(), number == 0 ? Access::read_write : Access::read_only, handle.pid);
            return 0;
        }
        if (message.kind == Kind::write) {
            return handle.device->do_write(
                {message.bytes.data(), static_cast<std::size_t>(message.length)});
        }
        if (message.kind == Kind::sync) {
            return handle.device->do_sync();
        }
        if (message.kind == Kind::watch && (number == 0 || number == POLLIN || number == POLLPRI)) {
            passed = handle.device->watch(static_cast<short>(number)).fd;
            return 0;
        }
        const std::size_t size = _IOC_SIZE(number);
        if (message.kind != Kind::request || size > message.bytes.size() ||
            message.length != ((_IOC_DIR(number) & _IOC_WRITE) != 0 ? size : 0)) {
            message.length = 0;
            return EINVAL;
        }
        std::memset(message.bytes.data() + message.length, 0, size - message.length);
        const int error = handle.device->do_request(number, message.bytes.data());
        if (error == 0 && (_IOC_DIR(number) & _IOC_READ) != 0) {
            message.kind = Kind::answer;
            message.length = size;
        }
        return error;
    }

    std::unique_ptr<Device> own_; ///< keeps the panel while no other handle does
    SocketFolder folder_;
    Descriptor listener_;
    std::list<Handle> handles_;
};

SharedPanel::SharedPanel(std::string_view device) : impl_(std::make_unique<Impl>(device)) {}

SharedPanel::~SharedPanel() = default;

const std::string& SharedPanel::name() const noexcept {
    return impl_->name;
}

int SharedPanel::descriptor() const noexcept {
    return impl_->merged.descriptor();
}

bool SharedPanel::serve() {
    return impl_->serve();
}

} // namespace lcdctl
