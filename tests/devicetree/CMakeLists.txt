# SPDX-License-Identifier: MIT
set(tree ${CMAKE_CURRENT_BINARY_DIR}/panels.dtsi)
add_custom_command(OUTPUT ${tree}
  COMMAND ${CMAKE_C_COMPILER} -E -P -undef -nostdinc -x assembler-with-cpp -o ${tree}
          ${CMAKE_CURRENT_SOURCE_DIR}/panels.dtsi
  DEPENDS panels.dtsi
  VERBATIM)
add_custom_target(devicetree_panels ALL DEPENDS ${tree})

lcdctl_add_guest_test(devicetree KERNELS 6.12-arm64 OPTIONS --tree ${tree} NEEDS devicetree_panels
  COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/devicetree.sh)
