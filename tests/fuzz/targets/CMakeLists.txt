# SPDX-License-Identifier: MIT
# A project of its own, built by "./run fuzz": libFuzzer needs clang and instrumented code.
cmake_minimum_required(VERSION 3.22)
project(lcdctl_fuzz LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(root ${PROJECT_SOURCE_DIR}/../../..)

set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
add_compile_options(-O1 -gline-tables-only ${sanitizers})
add_link_options(${sanitizers})

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS ${root}/kernel/core/*.c)
add_library(core STATIC ${core_sources})
target_include_directories(core PUBLIC ${root}/kernel ${root}/kernel/include/uapi)

foreach(target terminal requests)
  add_executable(${target} ${target}.cpp)
  target_link_libraries(${target} PRIVATE core)
endforeach()

file(GLOB reader_sources CONFIGURE_DEPENDS ${root}/sdk/src/os/*.cpp ${root}/sdk/src/text/*.cpp
  ${root}/sdk/src/view/template*.cpp ${root}/sdk/src/view/big.cpp ${root}/sdk/src/view/grid.cpp
  ${root}/sdk/src/view/scroll.cpp ${root}/sdk/src/view/widgets.cpp
  ${root}/cli/dashboard/condition.cpp ${root}/cli/input/lines.cpp
  ${root}/cli/program/output.cpp ${root}/cli/setup/boot_config.cpp ${root}/cli/setup/settings.cpp)
add_executable(readers readers.cpp ${reader_sources})
target_link_libraries(readers PRIVATE core)
target_include_directories(readers PRIVATE ${root}/cli ${root}/sdk/include ${root}/sdk/src)
# One translation unit: the standard headers take longer to compile than the readers.
set_target_properties(readers PROPERTIES UNITY_BUILD ON)

file(GLOB lcdd_sources CONFIGURE_DEPENDS ${root}/cli/lcdd/*.cpp)
list(FILTER lcdd_sources EXCLUDE REGEX "/sockets.cpp$")
file(GLOB library_sources CONFIGURE_DEPENDS ${root}/sdk/src/os/*.cpp ${root}/sdk/src/text/*.cpp
  ${root}/sdk/src/view/menu*.cpp ${root}/sdk/src/view/editors.cpp ${root}/sdk/src/view/pages.cpp
  ${root}/sdk/src/view/big.cpp ${root}/sdk/src/view/grid.cpp ${root}/sdk/src/view/scroll.cpp
  ${root}/sdk/src/view/widgets.cpp)
add_executable(lcdd lcdd.cpp ${lcdd_sources} ${library_sources})
target_link_libraries(lcdd PRIVATE core)
target_compile_options(lcdd PRIVATE -ffunction-sections)
# Without start-stop-gc, the tables of coverage keep every function.
target_link_options(lcdd PRIVATE LINKER:--gc-sections LINKER:-z,start-stop-gc)
target_include_directories(lcdd PRIVATE ${root}/cli ${root}/sdk/include ${root}/sdk/src)
set_target_properties(lcdd PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

# Views can also draw on a Display. No input reaches that code, so it is only there to be linked.
file(GLOB panel_sources CONFIGURE_DEPENDS ${root}/sdk/src/panel/*.cpp)
add_library(panel STATIC ${panel_sources})
target_compile_definitions(panel PRIVATE LCDCTL_VERSION="0")
target_compile_options(panel PRIVATE -O0 -fno-sanitize=all)
target_include_directories(panel PRIVATE ${root}/sdk/include ${root}/sdk/src)
target_link_libraries(panel PRIVATE core)
set_target_properties(panel PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(readers PRIVATE panel)
