# SPDX-License-Identifier: MIT
cmake_minimum_required(VERSION 3.22)
project(lcdctl VERSION 1.2.0 LANGUAGES C CXX
        DESCRIPTION "Driver, library and command for HD44780 character LCDs")

include(GNUInstallDirs)

option(LCDCTL_BUILD_CLI "Build the lcdctl command" ${PROJECT_IS_TOP_LEVEL})
option(LCDCTL_BUILD_MODULES "Build the kernel modules" ${PROJECT_IS_TOP_LEVEL})
option(LCDCTL_UNITY "Compile many files at once, which is quicker and takes more memory" ON)
option(LCDCTL_WERROR "Treat compiler warnings as errors" OFF)
option(LCDCTL_SANITIZE "Build programs with ASan and UBSan" OFF)

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests" ON)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "The kind of build" FORCE)
  endif()
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

add_compile_options(-Wall -Wextra -Wshadow $<$<BOOL:${LCDCTL_WERROR}>:-Werror>)
if(LCDCTL_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS kernel/core/*.c)
add_library(lcdctl_core STATIC ${core_sources})
target_include_directories(lcdctl_core PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/kernel>
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/kernel/include/uapi>)
# The core is kernel code, and the kernel's build leaves these warnings off.
target_compile_options(lcdctl_core PRIVATE
  -Wno-missing-field-initializers -Wno-sign-compare -Wno-unused-parameter)
set_target_properties(lcdctl_core PROPERTIES
  POSITION_INDEPENDENT_CODE ON
  C_VISIBILITY_PRESET hidden)

add_subdirectory(sdk)

if(LCDCTL_BUILD_CLI)
  add_subdirectory(cli)
endif()

if(LCDCTL_BUILD_MODULES)
  include(tools/Modules.cmake)
endif()

if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(dts)
  add_subdirectory(packaging)
  if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
  endif()
endif()
