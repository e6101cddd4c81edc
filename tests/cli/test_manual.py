# SPDX-License-Identifier: MIT
"""--help and its examples, the man page and the completion."""

import re
import shutil
import subprocess
from pathlib import Path

from command import ENVIRONMENT, LCDCTL, SOURCE, Case


class Manual(Case):
    def test_every_command_has_help_and_examples_that_work(self) -> None:
        listed = self.output("--help").split("Commands:")[1].split("Options:")[0]
        commands = re.findall(r"^  (\w+)", listed, re.M)
        self.assertEqual(" ".join(commands), "print alert pages page set menu lcdd clear reset "
                         "cursor backlight contrast glyph bar marquee big show preview info raw "
                         "keys demo attach detach bridge doctor")
        environment = {**ENVIRONMENT, "PATH": f"{Path(LCDCTL).parent}:{ENVIRONMENT['PATH']}",
                       "LCDCTL_LIVE": str(self.scratch)}
        for command in commands:
            text = self.output(command, "--help")
            examples = text.split("Examples:\n")[1].replace("\\\n", "").splitlines()
            self.assertTrue(examples)
            # These need a kernel, or the usual port. They have their tests in guests.
            in_guests = ("attach", "detach", "bridge", "lcdd")
            for example in examples if command not in in_guests else []:
                result = subprocess.run(["sh", "-c", example], env=environment, cwd=self.scratch,
                                        capture_output=True, timeout=60, check=False)
                self.assertEqual((result.returncode, result.stderr), (0, b""), example)
        self.assertEqual(self.output("help", "big"), self.output("big", "-h"))
        self.assertRegex(self.output("--version"), r"\Alcdctl \d+\.\d+\.\d+\n\Z")

    def test_the_man_page_formats_without_warnings(self) -> None:
        if not shutil.which("groff"):
            self.skipTest("groff is not installed")
        result = subprocess.run(["groff", "-man", "-ww", "-Tutf8", "-P-cbou",
                                 SOURCE / "cli/manual/lcdctl.1"], capture_output=True, check=True)
        self.assertEqual(result.stderr, b"")
        self.assertIn(r"lcdctl print -e '\1 Alarm'", result.stdout.decode())

    def test_completion(self) -> None:
        (self.scratch / "my note").touch()
        script = '. "$0"; COMP_WORDS=(lcdctl "$@"); COMP_CWORD=$#; _lcdctl; echo "${COMPREPLY[*]}"'
        for words, offered in (
            (["b"], "backlight bar big bridge"),
            (["-d", "sim", ":", "16x2", "do"], "doctor"),
            (["--device", "=", "x", "print", "--a"], "--align --append --at"),
            (["print", "--align", ""], "centre left right"),
            (["print", "--align", "=", "r"], "right"),
            (["print", "-f", "my"], "my note"),
            (["print", "--row", ""], ""),
            (["backlight", "o"], "off on"),
            (["attach", "mcp"], "mcp23008 mcp23017"),
        ):
            result = subprocess.run(["bash", "-c", script, str(SOURCE / "cli/manual/lcdctl.bash"),
                                     *words], cwd=self.scratch, capture_output=True, check=True)
            self.assertEqual(" ".join(sorted(result.stdout.decode().split())), offered, words)

    def test_the_wiring_page_names_every_board_and_rom(self) -> None:
        listed = (self.output("attach", "--board", "help") +
                  re.findall(r"--rom (\S+\|\S+)", self.output("attach", "--help"))[0])
        self.assertLessEqual(set(re.findall(r"[\w-]+", listed)),
                             set(re.findall(r"[\w-]+", (SOURCE / "docs/wiring.md").read_text())))
