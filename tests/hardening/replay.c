// SPDX-License-Identifier: MIT
// replay NODE: sends seeded noise, and prints every answer. Built for 32 and for 64 bits.
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "noise.h"

#define ROUNDS 40

static void print_answer(const char* call, int result, const uint8_t* bytes, size_t count) {
    uint32_t hash = 0;

    for (size_t i = 0; i < count; i++)
        hash = hash * 31 + bytes[i];
    printf("%s %d %08x\n", call, result < 0 ? -errno : result, hash);
}

// Two runs differ in their timing, and so in the busy flag; and in their process.
static void hide_circumstances(unsigned request, union noise_argument* argument) {
    if (request == LCDCTL_IOC_READ_STATUS)
        argument->instruction.value &= ~LCDCTL_STATUS_BUSY;
    for (size_t i = 0; request == LCDCTL_IOC_BATCH && i < LCDCTL_MAX_BATCH; i++)
        if (argument->batch.ops[i].kind == LCDCTL_OP_READ_STATUS)
            argument->batch.ops[i].value &= ~LCDCTL_STATUS_BUSY;
    if (request == LCDCTL_IOC_GET_SNAPSHOT)
        argument->snapshot.changes = argument->snapshot.changes != 0;
    if (request == LCDCTL_IOC_GET_FRONT) {
        argument->front.keys_process = argument->front.keys_process == (uint32_t)getpid();
        argument->front.writer_process = argument->front.writer_process == (uint32_t)getpid();
        argument->front.layer[0].process = argument->front.layer[0].process == (uint32_t)getpid();
    }
}

// An alert that ended, took turns or heeded keys would make the answers depend on time.
static void stop_time(struct lcdctl_alert* alert) {
    alert->time_ms = 0;
    alert->flags |= LCDCTL_ALERT_PASS_KEYS;
    alert->name[0] = 'a';
    alert->name[1] = '\0';
    for (size_t i = 0; i < sizeof alert->text; i++)
        alert->text[i] = alert->text[i] == '\f' ? ' ' : alert->text[i];
}

int main(int argc, char** argv) {
    const int fd = argc == 2 ? open(argv[1], O_RDWR) : -1;
    union noise_argument argument;
    uint32_t seed = 32;

    if (fd < 0) {
        perror("replay NODE");
        return 1;
    }
    printf("%zu bits\n", sizeof(void*) * 8);
    for (int round = 0; round < ROUNDS; round++) {
        for (unsigned i = 0; i < REQUEST_COUNT; i++) {
            const unsigned request = every_request[i];
            char name[16];

            // A descriptor refuses most requests after these.
            if (request == LCDCTL_IOC_MAKE_LAYER && round < ROUNDS * 3 / 4)
                continue;
            if (request == LCDCTL_IOC_HANG_UP && round < ROUNDS - 1)
                continue;
            snprintf(name, sizeof name, "%08x", request);
            noise_fill(&seed, request, &argument);
            if (request == LCDCTL_IOC_POST_ALERT)
                stop_time(&argument.alert);
            const int result = ioctl(fd, request, &argument);
            hide_circumstances(request, &argument);
            print_answer(name, result, argument.bytes, _IOC_SIZE(request));
        }
        noise_text(&seed, argument.bytes, 30);
        print_answer("write", write(fd, argument.bytes, 30), NULL, 0);
        print_answer("fsync", fsync(fd), NULL, 0);
        const ssize_t count = pread(fd, argument.bytes, sizeof argument.bytes, 0);
        print_answer("read", count, argument.bytes, count < 0 ? 0 : count);
    }
    print_answer("size", ioctl(fd, TIOCGWINSZ, &argument), argument.bytes, sizeof(struct winsize));
    print_answer("null", ioctl(fd, LCDCTL_IOC_GET_INFO, NULL), NULL, 0);
    return 0;
}
