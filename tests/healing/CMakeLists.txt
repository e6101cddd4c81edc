# SPDX-License-Identifier: MIT

add_library(lcdctl_healing STATIC campaign.cpp core_driver.cpp scenario.cpp)
target_link_libraries(lcdctl_healing PUBLIC lcdctl_test_support)
target_compile_options(lcdctl_healing PRIVATE -O1 -g1)
set_target_properties(lcdctl_healing PROPERTIES UNITY_BUILD ON)

add_executable(healing_soak soak.cpp)
target_link_libraries(healing_soak PRIVATE lcdctl_healing)

lcdctl_add_host_test(healing_core SOURCES controllers_test.cpp core_test.cpp reading_test.cpp
  LIBRARIES lcdctl_healing)

lcdctl_add_test_program(healing_modules SOURCES modules_test.cpp LIBRARIES lcdctl_healing)
lcdctl_add_guest_test(healing_modules COMMAND healing_modules KERNELS 6.1 6.12 SLOW_ON 6.1)
# A share of the CPU means nothing under the debug kernel's checkers.
lcdctl_add_guest_test(healing_modules COMMAND healing_modules --gtest_filter=-*IdleCost*/gpio*
  KERNELS debug SLOW_ON debug TIMEOUT 600)
