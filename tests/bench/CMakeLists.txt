# SPDX-License-Identifier: MIT
# The programs of "./run bench". They are no tests, but are built with them so as not to rot.

add_executable(bench_wire wire.cpp)
target_link_libraries(bench_wire PRIVATE lcdctl_test_support)

add_executable(bench_latency latency.cpp)
target_link_libraries(bench_latency PRIVATE lcdctl_healing)

add_executable(bench_healing healing.cpp)
target_link_libraries(bench_healing PRIVATE lcdctl_healing)

add_executable(bench_keys keys.cpp)
target_link_libraries(bench_keys PRIVATE lcdctl_healing)

add_executable(bench_core core.cpp)
target_link_libraries(bench_core PRIVATE lcdctl_core)

add_executable(bench_lock lock.cpp)
target_link_libraries(bench_lock PRIVATE lcdctl_core)

if(TARGET lcdctl_cli)
  add_executable(bench_bridge bridge.cpp)
  target_link_libraries(bench_bridge PRIVATE lcdctl_test_lcdd)
endif()

if(TARGET lcdctl::lcdctl)
  add_executable(bench_languages languages.cpp)
  target_link_libraries(bench_languages PRIVATE lcdctl::lcdctl)
  add_executable(bench_frame frame.cpp)
  target_link_libraries(bench_frame PRIVATE lcdctl_test_cost lcdctl_test_support lcdctl::lcdctl)
endif()

if(TARGET lcdctl_commands)
  add_executable(bench_dashboard dashboard.cpp)
  target_link_libraries(bench_dashboard PRIVATE lcdctl_commands)
endif()
