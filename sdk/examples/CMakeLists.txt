# SPDX-License-Identifier: MIT

foreach(example hello tour buttons monitor thermostat)
  add_executable(lcdctl_example_${example} ${example}.cpp)
  target_link_libraries(lcdctl_example_${example} PRIVATE lcdctl::lcdctl)
  # The oldest standard that the headers promise.
  set_target_properties(lcdctl_example_${example} PROPERTIES OUTPUT_NAME ${example} CXX_STANDARD 17)
endforeach()

add_executable(lcdctl_example_thermostat_c thermostat.c)
target_link_libraries(lcdctl_example_thermostat_c PRIVATE lcdctl::lcdctl)
set_target_properties(lcdctl_example_thermostat_c PROPERTIES OUTPUT_NAME thermostat-c C_STANDARD 99)
