// SPDX-License-Identifier: MIT
// A panel behind /dev/lcdN.
#include "device.hpp"
#include "node.hpp"

#include <algorithm>

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

namespace lcdctl {
namespace {

/// Another thread's snapshot takes the descriptor's event away, so a wait looks again this often.
constexpr std::chrono::milliseconds longest_poll{250};

class KernelDevice final : public Device {
public:
    KernelDevice(const std::string& path, Access access, Descriptor node)
        : Device(path, access), node_(std::move(node)) {}

    [[nodiscard]] int descriptor() const noexcept override { return node_.get(); }

    void wait(std::uint64_t /*changes*/, std::chrono::milliseconds timeout) override {
        await(node_, POLLPRI, std::min(timeout, longest_poll));
    }

private:
    int do_request(unsigned request, void* argument) override {
        return retry([&] { return ::ioctl(node_.get(), request, argument); }) < 0 ? errno : 0;
    }

    int do_write(std::string_view bytes) override {
        do {
            const auto sent =
                retry([&] { return ::write(node_.get(), bytes.data(), bytes.size()); });
            if (sent < 0) {
                return errno;
            }
            bytes.remove_prefix(static_cast<std::size_t>(sent));
        } while (!bytes.empty());
        return 0;
    }

    int do_sync() override {
        return retry([&] { return ::fsync(node_.get()); }) < 0 ? errno : 0;
    }

    std::unique_ptr<Device> do_reopen() override {
        Descriptor node = off_standard_streams(::ioctl(node_.get(), LCDCTL_IOC_REOPEN));
        // The first release's driver can only be opened by its path.
        if (node.get() < 0 && errno == ENOTTY) {
            return open_kernel_device(name(), access());
        }
        check(node.get() < 0 ? errno : 0);
        return std::make_unique<KernelDevice>(name(), access(), std::move(node));
    }

    Descriptor node_;
};

} // namespace

std::unique_ptr<Device> open_kernel_device(const std::string& path, Access access) {
    const int flags = access == Access::read_only ? O_RDONLY : O_RDWR;
    return std::make_unique<KernelDevice>(path, access, open_node(path, panel_node, flags));
}

} // namespace lcdctl
