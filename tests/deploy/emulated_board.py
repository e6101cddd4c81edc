# SPDX-License-Identifier: MIT
"""Boots the overlays' nodes on the emulator's buses, and runs emulated-board.sh there."""

import tempfile
from pathlib import Path

import fdt
import trees
from lcdtools import common, kernels
from lcdtools.guest import Guest

HERE = Path(__file__).resolve().parent
LINES = (
    "lcdctl-i2c,addr=0x3f,display_width=20,display_height=4,rom=a02,index=0",
    "lcdctl-i2c,index=1,message=Booting",
    "lcdctl-i2c,index=2,addr=0x26,board=mjkdz",
    "lcdctl-mcp23008,index=3",
    "lcdctl-aip31068,index=4",
    "lcdctl-mcp23017,index=5,i2c3",
    "lcdctl-st7032,index=6,i2c3,contrast=20",
    "lcdctl-keypad-shield,index=7,i2c4,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7,pin_rs=8,pin_en=10",
    "lcdctl-keypad-shield,i2c4,pin_en=1,addr=0x49,v1_1",
    "lcdctl-keypad-shield,i2c4,pin_en=1,addr=0x4a,ads1015",
)


def boot() -> int:
    board = fdt.parse(trees.compiled((HERE / "emulated-board.dts").read_text(), "-@"))
    tree = trees.load(board, *LINES)
    # The other shields are here for their buttons alone.
    tree.children.remove(tree["lcd@1"])
    tree.children.remove(tree["__symbols__"])
    with tempfile.NamedTemporaryFile("w", suffix=".dtsi") as source:
        source.write(tree.source())
        source.flush()
        guest = Guest(kernels.get(trees.ARM_KERNEL), timeout=600, overlays=[Path(source.name)])
        return guest.run(["sh", str(HERE / "emulated-board.sh")])


if __name__ == "__main__":
    common.main(boot)
