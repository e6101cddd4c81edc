# SPDX-License-Identifier: MIT
"""The check of the driver's includes notices each way of breaking its layers."""

import shutil
import tempfile
import unittest
from pathlib import Path

from lcdtools import common, layers, modules


class Layers(unittest.TestCase):
    def faults_after(self, file: str, line: str) -> str:
        with tempfile.TemporaryDirectory() as temporary:
            root = Path(shutil.copytree(modules.DRIVER, Path(temporary, "kernel")))
            with open(root / file, "a") as source:
                source.write(f"{line}\n")
            return "\n".join(layers.faults(root))

    def test_the_tree_as_it_is_passes(self) -> None:
        self.assertEqual(layers.faults(modules.DRIVER), [])

    def test_an_include_that_points_the_wrong_way_fails(self) -> None:
        for file, line in (("core/chip/spec.c", '#include "core/text/utf8.h"'),
                           ("core/input/client.c", '#include "../output/round.h"'),
                           ("core/output/round.c", "#include <core/input/client.h>"),
                           ("bus/port/port.c", '#include "bus/i2c/i2c.h"'),
                           ("bus/gpio/pins.c", '#include "../port/port.h"'),
                           ("bus/i2c/link.c", '#include "core/screen/screen.h"')):
            self.assertRegex(self.faults_after(file, line), f"^{file}: .* may not include")

    def test_a_circle_within_a_folder_fails(self) -> None:
        self.assertIn("circle", self.faults_after("core/output/painter.c", '#include "round.h"'))

    def test_the_library_and_the_command_keep_their_order(self) -> None:
        self.assertEqual(layers.program_faults(common.SOURCE), [])
        for file, header in (("sdk/src/text/fit.cpp", "panel/device.hpp"),
                             ("sdk/src/os/wait.cpp", "../text/utf8.hpp"),
                             ("cli/input/lines.cpp", "commands/session.hpp"),
                             ("cli/commands/bar.cpp", "view/scroll.hpp")):
            with tempfile.TemporaryDirectory() as root:
                Path(root, file).parent.mkdir(parents=True)
                Path(root, file).write_text(f'#include "{header}"\n')
                self.assertIn("may not include", "".join(layers.program_faults(Path(root))))


if __name__ == "__main__":
    unittest.main()
