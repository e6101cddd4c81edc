# SPDX-License-Identifier: MIT
# The tests that build a whole system are "./run test-install".

set(python ${CMAKE_COMMAND} -E env PYTHONDONTWRITEBYTECODE=1
    PYTHONPATH=${PROJECT_SOURCE_DIR}/tools:${CMAKE_CURRENT_SOURCE_DIR} ${LCDCTL_PYTHON})

# Some may first have to wait for a kernel, or for their turn to boot a guest of their own.
foreach(suite overlays binding installer_parts dkms raspi)
  lcdctl_add_host_test(deploy_${suite} TIMEOUT 1200 COMMAND ${python} -m unittest -v test_${suite})
endforeach()
lcdctl_add_host_test(deploy_emulated_board TIMEOUT 1200 COMMAND ${python} -m emulated_board)
lcdctl_add_host_test(deploy_recipes TIMEOUT 1200 COMMAND ${python} -m recipes)

lcdctl_add_test_program(replay_i2c SOURCES replay_i2c.cpp LIBRARIES lcdctl_test_support)
