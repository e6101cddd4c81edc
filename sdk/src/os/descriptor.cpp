// SPDX-License-Identifier: MIT
#include "os/descriptor.hpp"

#include <fcntl.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace lcdctl {

Descriptor::Descriptor(const std::string& path, int flags)
    : Descriptor(off_standard_streams(
          retry([&] { return ::open(path.c_str(), flags | O_CLOEXEC | O_NOCTTY); }))) {}

Descriptor::~Descriptor() {
    const int error = errno;
    // A thread can be cancelled in close(), and in a destructor that would abort the process.
    if (number_ >= 0) {
        ::syscall(SYS_close, number_);
    }
    errno = error;
}

void Descriptor::revoke() const noexcept {
    const Uncancellable scope;
    const Descriptor nothing(::open("/", O_PATH | O_CLOEXEC));
    ::dup3(nothing.get(), number_, O_CLOEXEC);
}

Descriptor off_standard_streams(int number) {
    Descriptor opened(number);
    if (number < 0 || number > STDERR_FILENO) {
        return opened;
    }
    return Descriptor(::fcntl(number, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
}

bool write_all(int descriptor, std::string_view bytes) {
    do {
        const auto count = retry([&] { return ::write(descriptor, bytes.data(), bytes.size()); });
        if (count < 0) {
            return false;
        }
        bytes.remove_prefix(static_cast<std::size_t>(count));
    } while (!bytes.empty());
    return true;
}

} // namespace lcdctl
