# SPDX-License-Identifier: MIT
set(compiling ${LCDCTL_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/test_compiling.py -v -k)
foreach(target IN ITEMS amd64 arm64 armhf every_other_series a_backport)
  lcdctl_add_host_test(compiles_for_${target} LATER TIMEOUT 900 COMMAND ${compiling} ${target})
endforeach()
lcdctl_add_host_test(compiles_for_gpio_only SLOW TIMEOUT 900 COMMAND ${compiling} gpio_only)
