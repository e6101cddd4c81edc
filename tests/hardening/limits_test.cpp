// SPDX-License-Identifier: MIT
// What a panel costs the machine, and what a program with write access cannot do to it.
#include <fcntl.h>
#include <linux/userfaultfd.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <thread>

#include <gtest/gtest.h>

#include "instruments.h"
#include "noise.h"

namespace lcdtest {
namespace {

using namespace std::chrono_literals;

void makeNoise(const File& file, std::uint32_t seed, int rounds) {
    noise_argument argument{};
    for (int round = 0; round < rounds; ++round) {
        const unsigned request = every_request[round % REQUEST_COUNT];
        // The first is meant to allocate, and the second would end the noise.
        if (request == LCDCTL_IOC_MAKE_LAYER || request == LCDCTL_IOC_HANG_UP) {
            continue;
        }
        noise_fill(&seed, request, &argument);
        ioctl(file.fd(), request, round % 7 == 0 ? nullptr : &argument);
        ioctl(file.fd(), request + 0x80, &argument);
        noise_text(&seed, argument.bytes, 40);
        file.write({reinterpret_cast<const char*>(argument.bytes), 40});
    }
}

std::size_t bytesKept(const std::vector<Allocation>& all, bool Allocation::*kind) {
    std::size_t bytes = 0;
    for (const Allocation& each : all) {
        bytes += each.kept && each.*kind ? each.bytes : 0;
    }
    return bytes;
}

class Traced : public testing::TestWithParam<Setup> {};
INSTANTIATE_TEST_SUITE_P(Each, Traced, testing::ValuesIn(everyDriver()),
                         [](const auto& test) { return test.param.label(); });

TEST_P(Traced, WritesAndIoctlsAllocateNothing) {
    constexpr int kFrames = 50;
    Panel panel(GetParam());
    panel.attach();
    const File file(panel.node(), O_RDWR);
    // A panel's first alert takes the memory for all.
    lcdctl_alert first{};
    first.time_ms = 1;
    first.name[0] = 'a';
    ASSERT_EQ(ioctl(file.fd(), LCDCTL_IOC_POST_ALERT, &first), 0);
    const auto all = allocationsDuring([&] {
        for (int frame = 0; frame < kFrames; ++frame) {
            file.write(frame % 2 == 0 ? "\fOne € text" : "\fAnother Ж");
            file.sync();
        }
        makeNoise(file, 1, 100);
    });
    EXPECT_EQ(std::ranges::count_if(all, &Allocation::byDriver), 0);
    // The USB core allocates for each transfer. Otherwise only the kernel's housekeeping is left.
    if (GetParam().wiring != "ftdi") {
        EXPECT_LT(all.size(), kFrames / 5U);
    }
}

TEST_P(Traced, APanelTakesUnder24KiB) {
    Panel panel(GetParam());
    panel.attach();
    const Binding binding(panel);
    binding.unbind();
    const auto all = allocationsDuring([&] { binding.bind(); });
    const std::size_t own = bytesKept(all, &Allocation::byDriver);
    const std::size_t total = bytesKept(all, &Allocation::general);
    std::cout << "the driver keeps " << own << " bytes, the whole kernel " << total << '\n';
    EXPECT_GT(own, sizeof(lcdctl_controller));
    EXPECT_LT(own, 24U * 1024);
    // The LED core makes a device for each of an RGB plate's three colours.
    const std::size_t colours = GetParam().wiring == "mcp23017" ? 3 : 0;
    EXPECT_LT(total, 26UL * 1024 + colours * 1024);
}

TEST(TracedMemory, ADescriptorIsSmallAndChargedToItsOwnerWhateverItWrites) {
    Panel panel;
    panel.attach();
    const std::string endless(1 << 18, '1');
    std::optional<File> file;
    const auto all = allocationsDuring([&] {
        file.emplace(panel.node(), O_RDWR);
        for (const char* start : {"\033]", "\033[", "\033[Lx", "\033P"}) {
            file->write(start);
            file->write(endless);
        }
    });
    const std::size_t bytes = bytesKept(all, &Allocation::general);
    std::cout << "a descriptor keeps " << bytes << " bytes\n";
    EXPECT_LT(bytes, 12U * 1024);
    EXPECT_GT(bytesKept(all, &Allocation::accounted), std::size_t{LCDCTL_ATOMIC_WRITE});
}

// Uses userfaultfd, which only the stock kernels have.
TEST(TracedMemory, AWriterStuckInAPageFaultHoldsNobodyUp) {
    Panel panel;
    panel.attach();
    const int faults = static_cast<int>(syscall(SYS_userfaultfd, O_CLOEXEC));
    void* page = mmap(nullptr, 4096, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    uffdio_api api{UFFD_API, 0, 0};
    uffdio_register range{
        {reinterpret_cast<std::uintptr_t>(page), 4096}, UFFDIO_REGISTER_MODE_MISSING, 0};
    ASSERT_EQ(errorOf(ioctl(faults, UFFDIO_API, &api)), 0);
    ASSERT_EQ(errorOf(ioctl(faults, UFFDIO_REGISTER, &range)), 0);

    const File stuck(panel.node(), O_WRONLY);
    int error = 0;
    std::thread writer([&] { error = errorOf(write(stuck.fd(), page, 1)); });
    uffd_msg fault{};
    EXPECT_EQ(read(faults, &fault, sizeof fault), ssize_t{sizeof fault});
    panel.print("Not held up");
    EXPECT_EQ(panel.settled().text(), "Not held up");
    panel.detach();

    close(faults);
    writer.join();
    EXPECT_EQ(error, ENODEV);
    munmap(page, 4096);
}

// The longest E cycle makes a byte stand out from the kernel's own work.
TEST(TracedInterrupts, AreHeldOffForOneByteAtMost) {
    constexpr std::uint64_t kCycleNs = 20000;
    Panel panel({.columns = 20, .rows = 4});
    panel.attach(withoutRepair({{"enable-cycle-ns", std::to_string(kCycleNs)}}));
    const File file(panel.node(), O_WRONLY);
    const Witness witness("interrupts=1");
    std::vector<std::uint64_t> latest;
    for (char letter = 'a'; letter < 'j'; ++letter) {
        Witness::zero("latest_ns");
        file.write("\f" + std::string(80, letter));
        file.sync();
        latest.push_back(Witness::read("latest_ns"));
    }
    // The median of the frames' worst cases leaves out what the rest of the kernel did.
    std::ranges::sort(latest);
    const std::uint64_t worst = latest[latest.size() / 2];
    std::cout << "an interrupt waits up to " << worst << " ns\n";
    EXPECT_GT(worst, kCycleNs) << "the witness does not see the strobes";
    EXPECT_LT(worst, 3 * kCycleNs) << "a byte's strobes take 1.5 cycles, and two bytes' 3.5";
}

TEST(Log, AWriterCannotFloodItEvenWhileThePanelIsAway) {
    Panel panel({.wiring = "pcf8574"});
    panel.attach();
    KernelLog log;
    makeNoise(File(panel.node(), O_RDWR), 2, 300);
    EXPECT_EQ(log.lines(), std::vector<std::string>{});

    panel.control("pull");
    for (int visit = 1; visit <= 40; ++visit) {
        const File file(panel.node(), O_RDWR | O_TRUNC);
        makeNoise(file, visit, 5);
        fsync(file.fd());
        usleep(300000);
    }
    EXPECT_EQ(log.lines("lcdctl").size(), 1U);
}

TEST(Log, NamesAnOutageThatFollowsABurstOfGlitches) {
    Panel panel({.wiring = "pcf8574"});
    panel.attach();
    KernelLog log;
    for (int glitch = 0; glitch < 12; ++glitch) {
        panel.control("i2c-error 0");
        panel.print(std::to_string(glitch));
        sleep(1);
    }
    EXPECT_EQ(log.lines("does not answer").size(), 10U);

    panel.control("pull");
    sleep(600);
    EXPECT_EQ(log.lines("does not answer").size(), 1U);
}

TEST(Answers, HoldNoUninitialisedMemory) {
    Panel panel({.columns = 8, .rows = 1});
    panel.attach();
    panel.print("Text");
    lcdctl_alert alert{};
    alert.name[0] = 'a';
    alert.flags = LCDCTL_ALERT_PASS_KEYS;
    const auto answer = [&](unsigned request, char stale) {
        // A refused request leaves its bytes in the descriptor's buffer.
        const File file(panel.node(), O_RDWR);
        const lcdctl_take_keys take{1, {}};
        lcdctl_keystroke key{1, 0, LCDCTL_ACTION_PRESS, {}};
        if (request == LCDCTL_IOC_GET_ALERT || request == LCDCTL_IOC_CANCEL_ALERT) {
            EXPECT_EQ(ioctl(file.fd(), LCDCTL_IOC_POST_ALERT, &alert), 0);
        }
        if (request == LCDCTL_IOC_READ_EVENT) {
            EXPECT_EQ(ioctl(file.fd(), LCDCTL_IOC_TAKE_KEYS, &take), 0);
            EXPECT_EQ(ioctl(file.fd(), LCDCTL_IOC_SEND_KEY, &key), 0);
        }
        std::string bytes(sizeof(noise_argument), stale);
        EXPECT_EQ(errorOf(ioctl(file.fd(), LCDCTL_IOC_PUT_FRAME, bytes.data())), EINVAL);
        if ((_IOC_DIR(request) & _IOC_WRITE) != 0) {
            std::memset(bytes.data(), 0, _IOC_SIZE(request));
            bytes[0] = static_cast<char>(request == LCDCTL_IOC_SEND_KEY ? 1 : 0);
        }
        EXPECT_EQ(errorOf(ioctl(file.fd(), request, bytes.data())), 0);
        EXPECT_EQ(bytes.find_first_not_of(stale, _IOC_SIZE(request)), std::string::npos);
        if (request == LCDCTL_IOC_GET_FRONT) {
            // A process's number may hold any byte.
            bytes.replace(offsetof(lcdctl_front, writer_process), 4, 4, '\0');
        }
        return bytes.substr(0, _IOC_SIZE(request));
    };

    for (unsigned i = 0; i < REQUEST_COUNT; ++i) {
        const unsigned request = every_request[i];
        if ((_IOC_DIR(request) & _IOC_READ) != 0) {
            SCOPED_TRACE(_IOC_NR(request));
            panel.append("\033[H");
            const std::string first = answer(request, '\xa5');
            // The debug kernel fills unwritten variables with 0xfe.
            EXPECT_EQ(first.find_first_of("\xa5\xfe"), std::string::npos);
            if (request != LCDCTL_IOC_READ_DATA) {
                EXPECT_EQ(answer(request, '\x5a'), first);
            }
        }
    }
}

TEST(Answers, AreTheSameForA32BitProgram) {
    if (access(LCDCTL_REPLAY "32", X_OK) != 0) {
        GTEST_SKIP() << "i686-linux-gnu-gcc is not installed";
    }
    Panel narrow;
    Panel wide;
    narrow.attach();
    wide.attach();
    const std::string of32 = shell(quoted(LCDCTL_REPLAY "32") + " " + narrow.node()).out;
    const std::string of64 = shell(quoted(LCDCTL_REPLAY "64") + " " + wide.node()).out;

    ASSERT_EQ(of32.substr(0, 8), "32 bits\n");
    EXPECT_EQ("64" + of32.substr(2), of64);
    EXPECT_TRUE(narrow.settled().looksLike(wide.settled())) << narrow.glass() << wide.glass();
    for (unsigned i = 0; i < REQUEST_COUNT; ++i) {
        char success[16];
        snprintf(success, sizeof success, "%08x 0 ", every_request[i]);
        const bool supported = every_request[i] != LCDCTL_IOC_SET_CONTRAST;
        EXPECT_EQ(of32.find(success) != std::string::npos, supported) << success;
    }
}

} // namespace
} // namespace lcdtest
