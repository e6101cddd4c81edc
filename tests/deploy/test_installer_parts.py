# SPDX-License-Identifier: MIT
"""The installer's parts, each on a directory or text of the test's own. Nothing is installed."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import trees
from lcdtools.common import SOURCE

STOCK = "dtparam=audio=on\n\n[cm4]\notg_mode=1\n"
BLOCK = "# lcdctl: begin\n[all]\n{}\ndtoverlay=\n# lcdctl: end\n"
I2C = BLOCK.format("dtoverlay=lcdctl-i2c")


def call(function: str, *arguments: str | Path, text: str = "") -> tuple[int, str]:
    script = 'root=$0; . "$root/packaging/common.sh"; . "$root/packaging/checks.sh"; "$@"'
    result = subprocess.run(["sh", "-euc", script, SOURCE, function, *arguments], input=text,
                            text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    return result.returncode, result.stdout


class TrialBuild(unittest.TestCase):
    def trial(self, recipe: str, config: str = "") -> tuple[int, str]:
        with tempfile.TemporaryDirectory(prefix="headers ") as headers:
            Path(headers, ".config").write_text(config)
            Path(headers, "Makefile").write_text(f"modules: ; @echo $(M); {recipe}\n")
            status, said = call("try_modules", headers)
        copy = Path(said.splitlines()[0])
        self.assertFalse(copy.exists())
        self.assertFalse(copy.is_relative_to(SOURCE))
        return status, said

    def test_it_builds_a_copy_of_the_driver_with_the_compiler_of_the_kernel(self) -> None:
        self.assertEqual(self.trial('test -f $(M)/Kbuild -a -z "$(LLVM)"')[0], 0)
        self.assertEqual(self.trial('test "$(LLVM)" = 1', "CONFIG_CC_IS_CLANG=y\n")[0], 0)

    def test_a_failure_shows_the_compilers_words(self) -> None:
        status, said = self.trial("echo no such function; false")
        self.assertEqual(status, 1)
        self.assertRegex(said, "(?s)no such function.*the modules do not compile")


class BootPartition(unittest.TestCase):
    def setUp(self) -> None:
        directory = tempfile.TemporaryDirectory(prefix="root with spaces ")
        self.addCleanup(directory.cleanup)
        self.root = Path(directory.name)
        self.config = self.write("boot/firmware/config.txt", STOCK)
        self.write("usr/share/lcdctl/overlays/lcdctl-i2c.dtbo", "ours")

    def write(self, name: str, text: str) -> Path:
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode())
        return path

    def boot(self, *arguments: str, status: int = 0) -> str:
        """Runs pi-boot, and returns config.txt."""
        result = subprocess.run([SOURCE / "packaging/pi-boot", *arguments], capture_output=True,
                                env={**os.environ, "DPKG_ROOT": str(self.root)})
        self.assertEqual(result.returncode, status, result.stderr)
        return self.config.read_bytes().decode() if self.config.exists() else ""

    def files(self) -> list[str]:
        boot = self.config.parent
        return sorted(str(path.relative_to(boot)) for path in boot.rglob("*") if path.is_file())

    def test_the_line_goes_under_all_once_and_the_old_file_is_kept(self) -> None:
        for _ in range(2):
            self.assertEqual(self.boot("enable", "lcdctl-i2c"), STOCK + I2C)
            self.assertEqual(self.files(), ["config.txt", "config.txt.lcdctl-1"])
        self.assertEqual(self.boot("disable"), STOCK)
        self.assertEqual(self.config.with_suffix(".txt.lcdctl-1").read_text(), STOCK)
        self.assertEqual(self.config.with_suffix(".txt.lcdctl-2").read_text(), STOCK + I2C)

    def test_new_overlays_replace_the_old_where_they_stand(self) -> None:
        self.config.write_text(STOCK + I2C + "arm_boost=1\n")
        self.assertEqual(self.boot("enable", "lcdctl-gpio", "lcdctl-buttons"), STOCK + BLOCK.format(
            "dtoverlay=lcdctl-gpio\ndtoverlay=lcdctl-buttons") + "arm_boost=1\n")

    def test_what_others_added_stays_and_stays_under_all(self) -> None:
        for added, left in (
                (I2C + "arm_boost=1\n", "[all]\narm_boost=1\n"),
                (I2C + "[all]\narm_boost=1\n", "[all]\narm_boost=1\n"),
                (BLOCK.format("dtoverlay=lcdctl-i2c\ndtoverlay=w1-gpio\ndtparam=gpiopin=4"),
                 "[all]\ndtoverlay=w1-gpio\ndtparam=gpiopin=4\n"),
                (I2C.replace("# lcdctl: end", "arm_boost=1"), "[all]\narm_boost=1\n"),
                (I2C + "dtoverlay=lcdctl-gpio\n", "[all]\ndtoverlay=lcdctl-gpio\n")):
            with self.subTest(added):
                self.config.write_text(STOCK + added)
                self.assertEqual(self.boot("disable"), STOCK + left)

    def test_files_as_editors_leave_them(self) -> None:
        self.write("boot/firmware/config.txt", STOCK.rstrip())
        self.assertEqual(self.boot("disable"), STOCK.rstrip())
        self.assertEqual(self.boot("enable", "lcdctl-i2c"), STOCK + I2C)
        self.write("boot/firmware/config.txt", STOCK.replace("\n", "\r\n"))
        for _ in range(2):
            self.assertEqual(self.boot("enable", "lcdctl-i2c"), (STOCK + I2C).replace("\n", "\r\n"))
        self.assertEqual(self.boot("disable"), STOCK.replace("\n", "\r\n"))

    def test_the_block_is_found_whatever_its_spaces_and_case(self) -> None:
        for block in (I2C.replace("begin", "begin "), I2C.replace("\n", " \t\n"),
                      I2C.replace("# ", "#"), I2C.replace("# lcdctl", "  #  LCDctl"),
                      I2C.replace("[all]", "\n[ALL]"), I2C.replace("\ndt", "\n  dt")):
            for command, left in ((["enable", "lcdctl-i2c"], I2C), (["disable"], "")):
                with self.subTest(block=block, command=command):
                    self.config.write_text(STOCK + block)
                    self.boot("has-block")
                    self.assertEqual(self.boot(*command), STOCK + left)
        self.boot("has-block", status=1)

    def test_a_byte_order_mark_does_not_hide_the_block(self) -> None:
        self.write("boot/firmware/config.txt", "\ufeff" + I2C)
        self.assertEqual(self.boot("enable", "lcdctl-i2c"), I2C)

    def test_a_file_whose_lines_cannot_be_told_apart_is_left_alone(self) -> None:
        for text in ((STOCK + I2C).replace("\n", "\r"), STOCK.encode("utf-16-le").decode()):
            self.write("boot/firmware/config.txt", text)
            self.assertEqual(self.boot("enable", "lcdctl-i2c", status=1), text)

    def test_two_blocks_become_one_and_what_follows_stays_under_all(self) -> None:
        self.config.write_text(I2C.replace("begin", "begin ") + STOCK + I2C + "arm_boost=1\n")
        self.assertEqual(self.boot("enable", "lcdctl-i2c"), I2C + STOCK + "[all]\narm_boost=1\n")

    def test_a_long_line_is_continued_and_text_stays_text(self) -> None:
        first = "lcdctl-gpio,message=" + r"a\n $(b) & 'c' ".ljust(68, "x")
        self.assertEqual(len(f"dtoverlay={first}"), 98)
        self.assertEqual(self.boot("enable", f"{first},rom=a02,charlcd"),
                         STOCK + BLOCK.format(f"dtoverlay={first}\ndtparam=rom=a02,charlcd"))
        self.assertEqual(self.boot("disable"), STOCK)
        self.assertEqual(self.boot("enable", "lcdctl-gpio,message=" + "x" * 90, status=1), STOCK)

    def test_debian_keeps_the_block_when_it_rewrites_the_file(self) -> None:
        self.write("etc/kernel/postinst.d/z50-raspi-firmware",
                   'firmware_custom="/etc/default/raspi-firmware-custom"\n')
        custom = self.write("etc/default/raspi-firmware-custom", "gpu_mem=16\n")
        self.boot("enable", "lcdctl-i2c")
        self.assertEqual(custom.read_text(), "gpu_mem=16\n" + I2C)
        self.boot("disable")
        self.assertEqual(custom.read_text(), "gpu_mem=16\n")

    def test_each_layout_gets_the_overlays_and_loses_only_those(self) -> None:
        for boot, directories in (("boot/firmware", ["overlays"]), ("boot", ["overlays"]),
                                  ("boot/firmware", ["current/overlays", "new/overlays"])):
            with self.subTest(boot=boot, directories=directories):
                self.setUp()
                self.config.unlink()
                self.write("boot/config.txt", "This file has moved.\n")
                self.config = self.write(f"{boot}/config.txt", STOCK)
                for directory in directories:
                    self.write(f"{boot}/{directory}/lcdctl-mine.dtbo", "theirs")
                before = self.files()
                self.boot("copy")
                self.assertEqual(set(self.files()) - set(before),
                                 {f"{directory}/lcdctl-i2c.dtbo" for directory in directories})
                self.boot("delete")
                self.assertEqual(self.files(), before)

    def test_a_block_of_the_first_release_is_replaced_whole(self) -> None:
        self.config.write_text(STOCK + I2C.replace("dtoverlay=\n", ""))
        self.assertEqual(self.boot("enable", "lcdctl-i2c"), STOCK + I2C)

    def test_prefixes_and_flash_kernel_get_the_overlays_too(self) -> None:
        self.config.write_text("os_prefix=next/\r\n[pi4]\nos_prefix=bare/\noverlay_prefix=o/my-\n")
        self.write("boot/firmware/next/overlays/README", "")
        self.write("etc/flash-kernel/db", "")
        self.boot("copy")
        self.assertEqual({str(path.relative_to(self.root)).removesuffix("lcdctl-i2c.dtbo")
                          for path in self.root.rglob("*.dtbo")},
                         {"boot/firmware/overlays/", "boot/firmware/next/overlays/",
                          "boot/firmware/o/my-", "etc/flash-kernel/dtbs/overlays/",
                          "usr/share/lcdctl/overlays/"})
        self.boot("delete")
        self.assertEqual(len(list(self.root.rglob("*.dtbo"))), 1)

    def test_i2c_is_turned_on_once_for_every_model(self) -> None:
        line = "dtparam=i2c_arm=on\n"
        for text, is_on in ((STOCK, False), ("#" + line, False), (STOCK + line, False),
                            (line + "dtparam=spi,i2c_arm=off\n", False), (line + STOCK, True)):
            with self.subTest(text):
                self.config.write_text(text)
                for _ in range(2):
                    self.assertEqual(self.boot("i2c-on"), text if is_on else f"{text}[all]\n{line}")

    def test_another_kind_of_machine_is_left_alone(self) -> None:
        self.config.unlink()
        for verb in ("copy", "delete", "disable"):
            self.boot(verb)
        self.boot("config", status=1)
        self.boot("enable", "lcdctl-i2c", status=1)
        self.assertEqual(list(self.config.parent.iterdir()), [])


class Checks(unittest.TestCase):
    def test_it_knows_the_parameters_that_the_overlays_have(self) -> None:
        self.assertTrue(trees.OVERLAYS)
        for name, path in trees.OVERLAYS.items():
            _, listed = call("overlay_parameters", name)
            self.assertEqual({line.split()[0] for line in listed.splitlines()},
                             set(trees.read(path)["__overrides__"].properties))

    def test_good_overlays_pass(self) -> None:
        for line in ("lcdctl-gpio", "lcdctl-i2c,addr=0x3F,display_width=20,rom=a02,i2c3,charlcd",
                     "lcdctl-gpio,pin_bl=0,bl_active_low,message=a * b", "lcdctl-i2c,i2c1",
                     "lcdctl-keypad-shield,v1_1", "lcdctl-i2c-pwm,board=mjkdz,repair_ms=0",
                     "lcdctl-aip31068,board=grove-rgb,charlcd=On,addr=62"):
            self.assertEqual(call("check_overlay", line), (0, ""))

    def test_a_mistake_is_named_in_one_line(self) -> None:
        for line, words in (("hd44780-lcd", "there are: lcdctl-aip31068"), ("", "no overlay"),
                            ("../overlays/lcdctl-i2c", "no overlay"),
                            ("lcdctl-i2c,width=20", 'no parameter "width"; it has: addr'),
                            ("lcdctl-i2c,addr=3f", "addr=3f: this takes a number"),
                            ("lcdctl-i2c,addr=27", "write addr=0x27"),
                            ("lcdctl-i2c,addr=0x80", "from 8 to 119"),
                            ("lcdctl-i2c,display_width=80", "from 1 to 40"),
                            ("lcdctl-i2c,repair_ms=5", "from 100 to 3600000, or 0"),
                            ("lcdctl-i2c,rom=A03", "one of: a00 a02"),
                            ("lcdctl-i2c,board=adafruit", "one of: common ywrobot"),
                            ("lcdctl-i2c,charlcd=maybe", "one of: on off"),
                            ("lcdctl-i2c,addr", "takes a number"),
                            ("lcdctl-gpio,pin_d5=08", "takes a number"),
                            ("lcdctl-i2c,message=" + "x" * 90, "too long"),
                            ("lcdctl-i2c\nkernel=other", "control character")):
            with self.subTest(line):
                status, message = call("check_overlay", line)
                self.assertEqual((status, message.count("\n")), (2, 1))
                self.assertIn(words, message)

    def test_a_message_cannot_steer_the_terminal(self) -> None:
        self.assertEqual(call("fail", "no user \033[2J\n\x9b"), (1, "lcdctl: no user ?[2J???\n"))

    def test_the_headers_suit_the_running_kernel_and_its_successors(self) -> None:
        images = ("amd64", "rpi-v8", "rpi-2712", "rpi-v7l", "raspi", "generic-hwe-22.04",
                  "6.1.0-37-amd64")
        installed = "".join(f"linux-image-{image} 1.0\n" for image in images)
        for release, flavour in (("6.1.0-37-amd64", "amd64"), ("6.12.43+deb13-amd64", "amd64"),
                                 ("6.6.51+rpt-rpi-2712", "rpi-2712"),
                                 ("6.1.0-rpi7-rpi-v8", "rpi-v8"), ("6.8.0-1010-raspi", "raspi"),
                                 ("6.8.0-45-generic", "generic-hwe-22.04")):
            with self.subTest(release):
                self.assertEqual(call("check_kernel", release), (0, ""))
                self.assertEqual(call("headers_package", release)[1], f"linux-headers-{release}\n")
                flavours = ("rpi-v8", "rpi-2712") if "rpi" in flavour else (flavour,)
                self.assertEqual(call("headers_metapackages", release, text=installed),
                                 (0, "".join(f"linux-headers-{name} 1.0\n" for name in flavours)))
        self.assertEqual(call("headers_package", "6.6.44-current-sunxi64")[1],
                         "linux-headers-current-sunxi64\n")
        self.assertEqual(call("headers_metapackages", "6.8.0-1010-raspi",
                              text=installed + "linux-headers-raspi 0.9\n"), (0, ""))
        self.assertEqual(call("headers_package", "6.1.21-v7l+")[1], "raspberrypi-kernel-headers\n")
        self.assertIn("too old", call("check_kernel", "5.15.0-1034-raspi")[1])
        self.assertIn("not a kernel release", call("check_kernel", "../6.1")[1])

    def test_a_32_bit_kernel_is_advised_only_where_it_would_boot(self) -> None:
        for model, image, advised in (("Raspberry Pi 4 Model B", "v7l", True),
                                      ("Raspberry Pi 4 Model B", "v7", False),
                                      ("Raspberry Pi 5 Model B", "v7l", False)):
            _, advice = call("why_not_on_32_bits", model, text=f"linux-image-rpi-{image} 1\n")
            self.assertEqual("arm_64bit=0" in advice, advised, advice)

    def test_a_system_that_would_not_keep_it_is_refused(self) -> None:
        for mounts, words in (("overlayroot / overlay rw 0 0", "overlayroot"),
                              ("/dev/a /boot vfat ro,x 0 0", "read-only"),
                              ("overlay / overlay rw\n/dev/a /boot vfat rw,errors=remount-ro", "")):
            status, message = call("check_mounts", "/boot", text=mounts)
            self.assertEqual((status, words in message), (1 if words else 0, True), mounts)
