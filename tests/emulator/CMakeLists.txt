# SPDX-License-Identifier: MIT

lcdctl_add_host_test(emulator_model
  SOURCES captures_test.cpp checks_test.cpp chips_test.cpp datasheet_test.cpp
  LIBRARIES lcdctl_test_support)
set_target_properties(emulator_model PROPERTIES UNITY_BUILD ON)

lcdctl_add_test_program(emulator_modules SOURCES modules_test.cpp LIBRARIES lcdctl_test_support)
lcdctl_add_guest_test(emulator_modules COMMAND emulator_modules KERNELS 6.12)
lcdctl_add_guest_test(emulator_modules COMMAND emulator_modules KERNELS debug SLOW_ON debug)
# Mainline's driver is not built for 6.1.
lcdctl_add_guest_test(emulator_modules COMMAND emulator_modules --gtest_filter=-*Mainline*
  KERNELS 6.1 SLOW_ON 6.1)
