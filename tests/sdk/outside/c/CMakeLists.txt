# SPDX-License-Identifier: MIT
# A project that knows no C++.
cmake_minimum_required(VERSION 3.22)
project(outside C)

find_package(lcdctl 1.1 REQUIRED)
add_executable(app ${SOURCE})
target_link_libraries(app PRIVATE lcdctl::lcdctl)
