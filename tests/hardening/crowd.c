// SPDX-License-Identifier: MIT
// crowd SEED NODE...: processes that misuse the nodes, and are killed at random, until standard
// input ends. Then it prints how often each thing happened.
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "noise.h"

enum { WRITERS = 64, CALLERS = 8, READERS = 4, POLLERS = 4 };
enum { CROWD = WRITERS + CALLERS + READERS + POLLERS };
enum { PAGE = 4096, KILL_PERIOD_MS = 200, CALLS_PER_OPEN = 12 };
enum { PAUSE_PER_CALL = 40, LONGEST_PAUSE_US = 1500000 };

enum event {
    WRITE,
    IOCTL,
    LAYER,
    ALERT,
    KEY,
    WIRE_TEST,
    READ,
    POLL,
    SYNC,
    REFUSED,
    FAULTED,
    UNBOUND,
    KILL,
    SURPRISE,
    EVENTS
};
static const char* const event_names[EVENTS] = {
    "writes", "ioctls", "layers",  "alerts",  "keys",    "wire-tests", "reads",
    "polls",  "syncs",  "refused", "faulted", "unbound", "kills",      "surprises",
};

static atomic_ulong* counts;
static char** nodes;
static uint32_t node_count;
static uint32_t seed;
// This member's descriptor, which then refuses changes.
static bool hung_up;
// Two pages that can be written, one that can only be read, and one that cannot be touched.
static uint8_t* pages;

// The errors that docs/ioctl.md gives each request, beside ENODEV, which any can give.
enum {
    POINTS = 1 << 0,   // EFAULT
    CHECKS = 1 << 1,   // EINVAL
    CHANGES = 1 << 2,  // EBADF, through a read-only descriptor
    TAKEN = 1 << 3,    // EBUSY
    OPTIONAL = 1 << 4, // EOPNOTSUPP
    LIMITED = 1 << 5,  // ENOSPC
    UNLISTED = 1 << 6, // ENOENT
    NO_NEWS = 1 << 7,  // EAGAIN
    SETS = POINTS | CHECKS | CHANGES,
    INSTRUCTS = SETS | TAKEN,
};
static const struct {
    unsigned request;
    unsigned errors;
} documented[] = {
    {LCDCTL_IOC_GET_INFO, POINTS},
    {LCDCTL_IOC_GET_SNAPSHOT, POINTS},
    {LCDCTL_IOC_RESYNC, CHANGES},
    {LCDCTL_IOC_REOPEN, 0},
    {LCDCTL_IOC_TEST_WIRE, SETS | TAKEN | OPTIONAL},
    {LCDCTL_IOC_CLEAR, INSTRUCTS},
    {LCDCTL_IOC_HOME, INSTRUCTS},
    {LCDCTL_IOC_ENTRY_MODE, INSTRUCTS},
    {LCDCTL_IOC_DISPLAY_CONTROL, INSTRUCTS},
    {LCDCTL_IOC_SHIFT, INSTRUCTS},
    {LCDCTL_IOC_FUNCTION_SET, INSTRUCTS},
    {LCDCTL_IOC_CGRAM_ADDRESS, INSTRUCTS},
    {LCDCTL_IOC_DDRAM_ADDRESS, INSTRUCTS},
    {LCDCTL_IOC_WRITE_DATA, INSTRUCTS},
    {LCDCTL_IOC_READ_DATA, INSTRUCTS},
    {LCDCTL_IOC_READ_STATUS, POINTS | CHECKS | TAKEN},
    {LCDCTL_IOC_RAW_INSTRUCTION, INSTRUCTS},
    {LCDCTL_IOC_BATCH, INSTRUCTS},
    {LCDCTL_IOC_GET_CURSOR, POINTS},
    {LCDCTL_IOC_SET_CURSOR, SETS},
    {LCDCTL_IOC_PUT_TEXT, SETS},
    {LCDCTL_IOC_PUT_FRAME, SETS},
    {LCDCTL_IOC_SET_WINDOW, SETS | TAKEN},
    {LCDCTL_IOC_DEFINE_GLYPH, SETS},
    {LCDCTL_IOC_RELEASE_GLYPH, SETS},
    {LCDCTL_IOC_MAKE_LAYER, SETS | TAKEN | LIMITED},
    {LCDCTL_IOC_SET_BACKLIGHT, SETS | OPTIONAL},
    {LCDCTL_IOC_SET_CONTRAST, SETS | OPTIONAL},
    {LCDCTL_IOC_SET_LIGHT, SETS | OPTIONAL},
    {LCDCTL_IOC_GET_FRONT, POINTS},
    {LCDCTL_IOC_HANG_UP, 0},
    {LCDCTL_IOC_YIELD, SETS},
    {LCDCTL_IOC_POST_ALERT, SETS | TAKEN | LIMITED},
    {LCDCTL_IOC_GET_ALERT, POINTS | UNLISTED},
    {LCDCTL_IOC_CANCEL_ALERT, SETS},
    {LCDCTL_IOC_TAKE_KEYS, SETS | LIMITED},
    {LCDCTL_IOC_SEND_KEY, SETS},
    {LCDCTL_IOC_READ_EVENT, POINTS | CHANGES | NO_NEWS},
};

// An error of 0 is success, which an unknown request must not have.
static bool is_documented(int fd, unsigned request, int error) {
    for (size_t i = 0; i < sizeof documented / sizeof *documented; i++) {
        if (documented[i].request != request)
            continue;
        const unsigned errors = documented[i].errors;
        const bool forbidden =
            errors & CHANGES && (hung_up || (fcntl(fd, F_GETFL) & O_ACCMODE) == O_RDONLY);

        return (!error && !forbidden) || (error == EBADF && forbidden) ||
               (error == EFAULT && errors & POINTS) || (error == EINVAL && errors & CHECKS) ||
               (error == EBUSY && errors & TAKEN) || (error == ENOSPC && errors & LIMITED) ||
               (error == ENOENT && errors & UNLISTED) || (error == EAGAIN && errors & NO_NEWS) ||
               (error == EOPNOTSUPP && errors & OPTIONAL);
    }
    return error == ENOTTY;
}

// Counts a call's outcome. False means that the descriptor is dead.
static int tally(enum event call, unsigned request, int error, bool expected) {
    enum event event = !error ? call : error == EFAULT ? FAULTED : REFUSED;

    if (error == ENODEV) {
        event = UNBOUND;
    } else if (!expected) {
        event = SURPRISE;
        fprintf(stderr, "crowd: one of the %s (%#x) gave errno %d\n", event_names[call], request,
                error);
    }
    counts[event]++;
    return event != UNBOUND;
}

// The same for a read, a write or an fsync.
static int note(enum event call, long result) {
    const int error = result < 0 ? errno : 0;

    return tally(call, 0, error, !error || error == (call == SYNC ? EIO : EFAULT));
}

static void* pointer(void) {
    switch (noise_below(&seed, 16)) {
    case 0:
        return NULL;
    case 1:
        // NOLINTNEXTLINE(performance-no-int-to-ptr): an address in the kernel is the point
        return (void*)(UINTPTR_MAX - noise_below(&seed, 1 << 30));
    case 2:
        return pages + 2 * PAGE - noise_below(&seed, 16);
    case 3:
        return pages + 3 * PAGE - noise_below(&seed, 16);
    default:
        return pages;
    }
}

static int write_noise(int fd) {
    const size_t count = noise_below(&seed, noise_below(&seed, 32) ? 60 : 2 * PAGE);

    noise_text(&seed, pages, count);
    if (noise_below(&seed, 16) == 0)
        return note(SYNC, fsync(fd));
    return note(WRITE, write(fd, pointer(), count));
}

// The only request that waits for the worker, so its caller is often killed or unbound in it.
static int test_wire(int fd) {
    struct lcdctl_wire_test* const test = (struct lcdctl_wire_test*)pages;

    *test = (struct lcdctl_wire_test){.count = noise_below(&seed, 32)};
    for (uint32_t i = 0; i < test->count; i++)
        test->access[i] = (struct lcdctl_wire_access){
            .value = noise_below(&seed, 256),
            .flags =
                LCDCTL_WIRE_FIRST | (noise_below(&seed, 256) &
                                     (LCDCTL_WIRE_DATA | LCDCTL_WIRE_NIBBLE | LCDCTL_WIRE_READ)),
            .time_us = noise_below(&seed, 2000),
        };
    const int error = ioctl(fd, LCDCTL_IOC_TEST_WIRE, pointer()) < 0 ? errno : 0;

    return tally(WIRE_TEST, LCDCTL_IOC_TEST_WIRE, error,
                 error == EIO || is_documented(fd, LCDCTL_IOC_TEST_WIRE, error));
}

static int call_at_random(int fd) {
    if (noise_below(&seed, 16) == 0)
        return test_wire(fd);

    unsigned request = every_request[noise_below(&seed, REQUEST_COUNT)];

    noise_fill(&seed, request, (union noise_argument*)pages);
    // A wrong number, size or direction; the type stays ours.
    if (noise_below(&seed, 8) == 0)
        request ^= (1U << noise_below(&seed, 32)) & ~(_IOC_TYPEMASK << _IOC_TYPESHIFT);
    const int result = ioctl(fd, request, pointer());
    const int error = result < 0 ? errno : 0;

    if (request == LCDCTL_IOC_REOPEN && !error)
        close(result);
    hung_up |= request == LCDCTL_IOC_HANG_UP && !error;
    const enum event call = request == LCDCTL_IOC_MAKE_LAYER   ? LAYER
                            : request == LCDCTL_IOC_POST_ALERT ? ALERT
                            : request == LCDCTL_IOC_SEND_KEY   ? KEY
                                                               : IOCTL;
    return tally(call, request, error, is_documented(fd, request, error));
}

static int read_somewhere(int fd) {
    const off_t offset = noise_below(&seed, 2) ? 0 : noise_below(&seed, 1000);

    return note(READ, pread(fd, pointer(), noise_below(&seed, PAGE), offset));
}

static int await_change(int fd) {
    struct pollfd watched = {.fd = fd, .events = POLLPRI};

    if (poll(&watched, 1, 500) <= 0)
        return 1;
    counts[watched.revents & POLLHUP ? UNBOUND : POLL]++;
    return !(watched.revents & POLLHUP) && read_somewhere(fd);
}

static uint64_t now_us(void) {
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000000ULL + now.tv_nsec / 1000;
}

// Pauses in proportion to the call keep a few calls under way at all times, on a machine of any
// speed. With the whole crowd queueing, each unbinding would take seconds.
static int act_and_pause(int (*act)(int), int fd) {
    const uint64_t start = now_us();

    if (!act(fd))
        return 0;
    const uint64_t longest = MIN((now_us() - start) * PAUSE_PER_CALL, LONGEST_PAUSE_US);
    usleep(noise_below(&seed, 1 + (act == write_noise ? longest : longest / 4)));
    return 1;
}

static _Noreturn void live(int member) {
    static const int write_flags[] = {O_WRONLY | O_TRUNC, O_WRONLY | O_APPEND, O_RDWR | O_NONBLOCK};
    int (*const act)(int) = member < WRITERS             ? write_noise
                            : member < WRITERS + CALLERS ? call_at_random
                            : member < CROWD - POLLERS   ? read_somewhere
                                                         : await_change;

    // The one who unbinds and reloads must get a turn too.
    setpriority(PRIO_PROCESS, 0, 19);
    for (;;) {
        const int writes = act == write_noise || (act == call_at_random && noise_below(&seed, 4));
        const int fd = open(nodes[noise_below(&seed, node_count)],
                            writes ? write_flags[noise_below(&seed, 3)] : O_RDONLY);

        hung_up = false;
        for (int calls = 0; fd >= 0 && calls < CALLS_PER_OPEN && act_and_pause(act, fd);)
            calls++;
        if (fd >= 0)
            close(fd);
        else
            usleep(noise_below(&seed, LONGEST_PAUSE_US));
    }
}

static pid_t start(int member) {
    const uint32_t own_seed = 1 + noise_below(&seed, UINT32_MAX) / 2;
    const pid_t child = fork();

    if (child < 0) {
        perror("crowd: fork");
        exit(1);
    }
    if (child == 0) {
        seed = own_seed;
        live(member);
    }
    return child;
}

static void reap(pid_t child) {
    int status;

    if (waitpid(child, &status, 0) != child || !WIFSIGNALED(status) || WTERMSIG(status) != SIGKILL)
        counts[SURPRISE]++;
}

static void* map(size_t size, int flags) {
    void* memory = mmap(NULL, size, PROT_READ | PROT_WRITE, flags | MAP_ANONYMOUS, -1, 0);

    if (memory == MAP_FAILED) {
        perror("crowd: mmap");
        exit(1);
    }
    return memory;
}

int main(int argc, char** argv) {
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    pid_t members[CROWD];

    seed = argc > 2 ? strtoul(argv[1], NULL, 0) : 0;
    if (!seed) {
        fprintf(stderr, "usage: crowd SEED NODE...\n");
        return 2;
    }
    nodes = argv + 2;
    node_count = argc - 2;
    counts = map(EVENTS * sizeof *counts, MAP_SHARED);
    pages = map(4 * PAGE, MAP_PRIVATE);
    mprotect(pages + 2 * PAGE, PAGE, PROT_READ);
    mprotect(pages + 3 * PAGE, PAGE, PROT_NONE);

    for (int member = 0; member < CROWD; member++)
        members[member] = start(member);
    while (poll(&input, 1, KILL_PERIOD_MS) == 0) {
        const int member = noise_below(&seed, CROWD);

        kill(members[member], SIGKILL);
        reap(members[member]);
        counts[KILL]++;
        members[member] = start(member);
    }
    for (int member = 0; member < CROWD; member++)
        kill(members[member], SIGKILL);
    for (int member = 0; member < CROWD; member++)
        reap(members[member]);

    for (int event = 0; event < EVENTS; event++)
        printf("%s %lu\n", event_names[event], (unsigned long)counts[event]);
    return 0;
}
