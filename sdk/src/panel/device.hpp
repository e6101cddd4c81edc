// SPDX-License-Identifier: MIT
// One open descriptor of a panel, in the driver or in this process. Every layer of the library
// reaches a panel through this, so a `sim:` panel is sent the very requests that a real one is.
#pragma once

#include <lcdctl/types.hpp>

#include "panel/await.hpp"

#include <linux/lcdctl.h>

#include <atomic>
#include <chrono>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>

#include <sys/types.h>

namespace lcdctl {

class Device {
public:
    /// An empty name means the default device.
    static std::unique_ptr<Device> open(std::string_view name, Access access);

    /// The same, once the panel has come; null if time runs out.
    static std::unique_ptr<Device> open_once_there(std::string_view name, Access access,
                                                   std::chrono::milliseconds timeout);

    /// Another descriptor of this very panel.
    std::unique_ptr<Device> reopen();

    Device(const Device&) = delete;
    Device& operator=(const Device&) = delete;
    virtual ~Device() = default;

    [[nodiscard]] const std::string& name() const noexcept { return name_; }
    [[nodiscard]] Access access() const noexcept { return access_; }
    [[nodiscard]] const Info& info() const noexcept { return info_; }
    [[nodiscard]] const lcdctl_info& raw_info() const noexcept { return raw_info_; }

    [[nodiscard]] virtual int descriptor() const noexcept { return -1; }

    /// What to poll for: POLLIN for an event, POLLPRI for a change since the last snapshot, or 0.
    /// Each is also ready once the panel has gone.
    [[nodiscard]] virtual pollfd watch(short events) = 0;
    [[nodiscard]] bool detached();

    /// Ends its layer, keys and alert, even if a forked child holds a copy. From now on every call
    /// fails with EBADF. Other threads may be using the device.
    virtual void close() noexcept = 0;

    // These throw Error. Threads may call them at once.

    template <auto Request, class Argument>
    void request(Argument& argument) {
        static_assert(_IOC_SIZE(Request) == sizeof(Argument));
        check(do_request(Request, &argument));
    }
    /// The same for a request of which `expected` is an ordinary answer; false if it was that.
    template <auto Request, class Argument>
    bool request_unless(int expected, Argument& argument) {
        static_assert(_IOC_SIZE(Request) == sizeof(Argument));
        const int number = do_request(Request, &argument);
        check(number == expected ? 0 : number);
        return number == 0;
    }
    void resync() { check(do_request(LCDCTL_IOC_RESYNC, nullptr)); }
    void write(std::string_view bytes) { check(do_write(bytes)); }
    void sync() { check(do_sync()); }

    /// Raw instructions for every controller, applied together, which end in the first cell.
    void home_with(std::initializer_list<int> instructions);
    /// A named instruction or an access for one controller; gives what was read.
    template <auto Request>
    std::uint8_t access(int controller, int value = 0) {
        lcdctl_instruction argument{};
        argument.controller = static_cast<std::uint8_t>(controller);
        argument.value = static_cast<std::uint8_t>(value);
        request<Request>(argument);
        return argument.value;
    }
    /// Before an address is set: of two controllers, the one with that cell shows the cursor.
    void hand_over_cursor(Position position);
    void put_text(std::string_view text, std::uint32_t flags);
    Position cursor();
    void set_cursor(Position position);

    // Each gives 0 or an errno.
    virtual int do_request(unsigned request, void* argument) = 0;
    virtual int do_write(std::string_view bytes) = 0;
    virtual int do_sync() = 0;

    [[noreturn]] void fail(int number, std::string_view message) const;

protected:
    Device(std::string name, Access access) : name_(std::move(name)), access_(access) {}
    void check(int number) const;

private:
    virtual std::unique_ptr<Device> do_reopen() = 0;

    void identify();

    std::string name_;
    Access access_;
    lcdctl_info raw_info_{};
    Info info_;
};

std::unique_ptr<Device> open_kernel_device(const std::string& path, Access access);
/// For the process `pid`, which in a preview is another than this.
std::unique_ptr<Device> open_sim_device(const std::string& name, Access access, pid_t pid);
std::unique_ptr<Device> open_shared_device(const std::string& name, Access access);

/// The process that made a descriptor's layer, took keys or tied an alert. A forked child has a
/// copy of the descriptor, so closing it ends none of those; this process, and no other, hangs it
/// up.
class Holder {
public:
    void note(unsigned request, const void* argument) noexcept;
    [[nodiscard]] bool is_this_process() const noexcept;

private:
    std::atomic<pid_t> pid_ = 0;
};

} // namespace lcdctl
