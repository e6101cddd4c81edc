// SPDX-License-Identifier: MIT
// A panel behind /dev/lcdN.
#include "panel/device.hpp"
#include "panel/node.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

namespace lcdctl {
namespace {

class KernelDevice final : public Device {
public:
    KernelDevice(const std::string& path, Access access, Descriptor node)
        : Device(path, access), node_(std::move(node)) {}

    ~KernelDevice() override { hang_up(); }

    [[nodiscard]] int descriptor() const noexcept override { return node_.get(); }

    [[nodiscard]] pollfd watch(short events) override { return {node_.get(), events, 0}; }

    void close() noexcept override {
        hang_up();
        node_.revoke();
    }

private:
    void hang_up() noexcept {
        if (holder_.is_this_process()) {
            ::ioctl(node_.get(), LCDCTL_IOC_HANG_UP);
        }
    }

    int do_request(unsigned request, void* argument) override {
        holder_.note(request, argument);
        return retry([&] { return ::ioctl(node_.get(), request, argument); }) < 0 ? errno : 0;
    }

    int do_write(std::string_view bytes) override {
        return write_all(node_.get(), bytes) ? 0 : errno;
    }

    int do_sync() override {
        return retry([&] { return ::fsync(node_.get()); }) < 0 ? errno : 0;
    }

    std::unique_ptr<Device> do_reopen() override {
        Descriptor node = off_standard_streams(::ioctl(node_.get(), LCDCTL_IOC_REOPEN));
        check(node.get() < 0 ? errno : 0);
        return std::make_unique<KernelDevice>(name(), access(), std::move(node));
    }

    Descriptor node_;
    Holder holder_;
};

} // namespace

std::unique_ptr<Device> open_kernel_device(const std::string& path, Access access) {
    const int flags = access == Access::read_only ? O_RDONLY : O_RDWR;
    return std::make_unique<KernelDevice>(path, access, open_node(path, panel_node, flags));
}

} // namespace lcdctl
