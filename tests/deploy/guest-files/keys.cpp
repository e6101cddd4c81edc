// SPDX-License-Identifier: MIT
// keys NAME PROGRAM [ARGUMENT...]: runs the program while an input device of that name is there.
#include <fcntl.h>
#include <linux/uinput.h>
#include <unistd.h>

#include <cstdio>

int main(int argc, char** argv) {
    if (argc < 3) {
        return 2;
    }
    uinput_setup setup{};
    snprintf(setup.name, sizeof setup.name, "%s", argv[1]);
    // The program inherits the descriptor, and with it the device.
    const int device = open("/dev/uinput", O_WRONLY);
    if (ioctl(device, UI_SET_EVBIT, EV_KEY) == 0 && ioctl(device, UI_SET_KEYBIT, KEY_ENTER) == 0 &&
        ioctl(device, UI_DEV_SETUP, &setup) == 0 && ioctl(device, UI_DEV_CREATE) == 0) {
        execvp(argv[2], argv + 2);
    }
    perror("keys");
    return 1;
}
