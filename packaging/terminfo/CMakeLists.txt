# SPDX-License-Identifier: MIT

find_program(LCDCTL_TIC tic)
if(NOT LCDCTL_TIC)
  message(STATUS "lcdctl: leaving out the terminfo entries: they need tic (ncurses-bin)")
  return()
endif()

# Compiled entries are the same on every architecture, so the host's tic serves a cross build.
set(database ${CMAKE_CURRENT_BINARY_DIR}/database)
add_custom_command(OUTPUT ${database}/l/lcdctl
  COMMAND ${LCDCTL_TIC} -o ${database} ${CMAKE_CURRENT_SOURCE_DIR}/lcdctl.ti
  DEPENDS lcdctl.ti
  COMMENT "Compiling the terminfo entries")
add_custom_target(lcdctl_terminfo ALL DEPENDS ${database}/l/lcdctl)

install(DIRECTORY ${database}/ DESTINATION ${CMAKE_INSTALL_DATADIR}/terminfo)
