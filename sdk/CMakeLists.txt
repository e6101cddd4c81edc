# SPDX-License-Identifier: MIT

option(LCDCTL_BUILD_EXAMPLES "Build the library's examples" ${PROJECT_IS_TOP_LEVEL})

find_package(Threads REQUIRED)

add_library(lcdctl SHARED
  src/big.cpp
  src/c_boundary.cpp
  src/c_display.cpp
  src/c_keypad.cpp
  src/c_widgets.cpp
  src/device.cpp
  src/display.cpp
  src/display_control.cpp
  src/display_raw.cpp
  src/display_text.cpp
  src/error.cpp
  src/fit.cpp
  src/frame.cpp
  src/front_panel.cpp
  src/hitachi_lcd.cpp
  src/kernel_device.cpp
  src/key_source.cpp
  src/keypad.cpp
  src/low_level.cpp
  src/marquee.cpp
  src/menu.cpp
  src/menu_items.cpp
  src/node.cpp
  src/panels.cpp
  src/sim_device.cpp
  src/snapshot.cpp
  src/stream.cpp
  src/system.cpp
  src/text.cpp
  src/tour.cpp
  src/utf8.cpp
  src/widgets.cpp)
add_library(lcdctl::lcdctl ALIAS lcdctl)

target_compile_features(lcdctl PUBLIC cxx_std_17)
target_compile_definitions(lcdctl PRIVATE LCDCTL_VERSION="${PROJECT_VERSION}" _FILE_OFFSET_BITS=64)
target_include_directories(lcdctl PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/kernel/include/uapi>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(lcdctl PRIVATE $<BUILD_INTERFACE:lcdctl_core> Threads::Threads)
target_link_options(lcdctl PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/liblcdctl.map)
set_target_properties(lcdctl PROPERTIES
  VERSION ${PROJECT_VERSION}
  SOVERSION 1
  CXX_VISIBILITY_PRESET hidden
  VISIBILITY_INLINES_HIDDEN ON
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/liblcdctl.map
  # The sources are small, and most of the time would go on reading the same headers for each.
  UNITY_BUILD ${LCDCTL_UNITY}
  UNITY_BUILD_BATCH_SIZE 0)

include(cmake/Install.cmake)

if(LCDCTL_BUILD_EXAMPLES)
  add_subdirectory(examples)
endif()
