# SPDX-License-Identifier: MIT

# The readers of files need only the library's UTF-8, so that the fuzzer can build them.
add_library(lcdctl_readers STATIC
  read/boot_config.cpp read/error.cpp read/glyph.cpp read/lines.cpp read/lists.cpp
  read/settings.cpp read/strings.cpp read/template.cpp)
target_include_directories(lcdctl_readers PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(lcdctl_readers PUBLIC lcdctl::lcdctl)

find_package(Boost 1.67 CONFIG QUIET COMPONENTS program_options)
find_package(Iconv QUIET)
find_package(PNG 1.6.19 QUIET)
find_package(nlohmann_json 3.4 QUIET)
if(NOT (TARGET Boost::program_options AND Iconv_FOUND AND PNG_FOUND AND nlohmann_json_FOUND))
  message(NOTICE "lcdctl: leaving out the command: it needs libboost-program-options-dev, "
                 "libpng-dev, nlohmann-json3-dev and iconv")
  set_target_properties(lcdctl_readers PROPERTIES EXCLUDE_FROM_ALL ON)
  return()
endif()
target_link_libraries(lcdctl_readers PRIVATE Iconv::Iconv)

file(GLOB sheets CONFIGURE_DEPENDS render/rom-*.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sheets})
foreach(file IN LISTS sheets)
  string(REGEX REPLACE ".*/rom-(.*)[.]txt" "\\1" rom ${file})
  file(READ ${file} sheet)
  string(APPEND rows "Sheet{\"${rom}\", read_sheet(R\"sheet(${sheet})sheet\")},\n")
endforeach()
file(CONFIGURE OUTPUT rom-sheets.inc CONTENT "@rows@" @ONLY)

add_library(lcdctl_commands STATIC
  arguments.cpp command.cpp session.cpp
  commands/attach.cpp commands/bar.cpp commands/controls.cpp commands/description.cpp
  commands/discovery.cpp commands/doctor.cpp commands/glyph.cpp commands/info.cpp commands/menu.cpp commands/pages.cpp
  commands/print.cpp commands/raw.cpp commands/show.cpp commands/text.cpp commands/widgets.cpp
  pages/figures.cpp pages/pager.cpp pages/shelf.cpp
  doctor/bus.cpp doctor/descriptions.cpp doctor/module.cpp doctor/node.cpp
  render/picture.cpp render/png.cpp render/rom.cpp render/terminal.cpp
  system/buses.cpp system/configfs.cpp system/files.cpp system/probe.cpp system/saved.cpp
  system/waiting.cpp)
target_include_directories(lcdctl_commands PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(lcdctl_commands
  PUBLIC lcdctl_readers lcdctl::lcdctl
  PRIVATE Boost::program_options PNG::PNG nlohmann_json::nlohmann_json)
# A 32-bit stat() fails on large files and inode numbers without this.
target_compile_definitions(lcdctl_commands PRIVATE _FILE_OFFSET_BITS=64)
# Each file would otherwise spend most of its time on the same standard headers.
set_target_properties(lcdctl_readers lcdctl_commands PROPERTIES
  UNITY_BUILD ${LCDCTL_UNITY} UNITY_BUILD_BATCH_SIZE 14)

add_executable(lcdctl_cli main.cpp)
target_link_libraries(lcdctl_cli PRIVATE lcdctl_commands)
set_target_properties(lcdctl_cli PROPERTIES OUTPUT_NAME lcdctl)
if(NOT CMAKE_INSTALL_PREFIX MATCHES "^/(usr/?)?$")
  # The loader knows no other prefix until it is told, and /usr/local only after ldconfig.
  file(RELATIVE_PATH to_library ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_target_properties(lcdctl_cli PROPERTIES INSTALL_RPATH "$ORIGIN/${to_library}")
endif()

add_executable(lcdctl_manual_generator manual/generate.cpp)
target_link_libraries(lcdctl_manual_generator PRIVATE lcdctl_commands)
if(NOT BUILD_TESTING)
  set_target_properties(lcdctl_manual_generator PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
add_custom_target(lcdctl_manual COMMAND lcdctl_manual_generator write ${PROJECT_SOURCE_DIR})

install(TARGETS lcdctl_cli)
install(FILES manual/lcdctl.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES manual/lcdctl.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME lcdctl)
