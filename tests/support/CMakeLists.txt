# SPDX-License-Identifier: MIT

file(GLOB_RECURSE model_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/emulator/model/*.c)
add_library(lcdctl_sim_model STATIC ${model_sources})
# The headers alone, for portable.h: the model calls nothing of the driver.
target_include_directories(lcdctl_sim_model PUBLIC
  $<TARGET_PROPERTY:lcdctl_core,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_options(lcdctl_sim_model PRIVATE -Wno-unused-parameter)

# The part of the buses that is freestanding.
add_library(lcdctl_port STATIC ${PROJECT_SOURCE_DIR}/kernel/bus/port/expander.c
  ${PROJECT_SOURCE_DIR}/kernel/bus/port/port.c)
target_link_libraries(lcdctl_port PUBLIC lcdctl_core)
target_compile_options(lcdctl_port PRIVATE -Wno-sign-compare)

file(GLOB firmware_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/emulator/firmware/*.cpp)
add_library(lcdctl_test_support STATIC ${firmware_sources}
  core.cpp glass.cpp host_bus.cpp host_panel.cpp input.cpp panel.cpp rom_labels.cpp
  setup.cpp system.cpp)
target_link_libraries(lcdctl_test_support PUBLIC lcdctl_port lcdctl_sim_model Threads::Threads)
target_include_directories(lcdctl_test_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_compile_options(lcdctl_test_support PRIVATE -O1 -g1)
set_target_properties(lcdctl_test_support PROPERTIES UNITY_BUILD ON)

# Apart, because it replaces operator new in whatever links it.
add_library(lcdctl_test_cost OBJECT cost.cpp)
target_include_directories(lcdctl_test_cost PUBLIC ${PROJECT_SOURCE_DIR}/tests)
