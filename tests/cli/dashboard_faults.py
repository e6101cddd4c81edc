# SPDX-License-Identifier: MIT
"""Commands, files, networks and users that misbehave."""

import os
import subprocess
from pathlib import Path

from command import LCDCTL, SOURCE, run
from running import Running

ONCE = "lcdctl pages --style text"


def alive(marker: str) -> str:
    found = subprocess.run(["grep", "-las", f"sleep.{marker}[^]]",
                            *Path("/proc").glob("[0-9]*/cmdline")],
                           capture_output=True, check=False)
    return "some" if found.stdout else "none"


class Commands(Running):
    def test_one_that_hangs_floods_forks_or_dies_costs_only_its_value(self) -> None:
        mark = f"900.{os.getpid()}"
        self.panel("40x2")
        pages = self.pages(self.write("d.toml", f"""
            [values]
            hangs = {{ run = "sleep {mark}1", timeout = 0.3, every = 99 }}
            floods = {{ run = "yes" }}
            forks = {{ run = "setsid sleep {mark}1 & (sleep {mark}1 &); echo forked", every = 99 }}
            dies = {{ run = "echo OK; printf 'bad\\\\033[2J' >&2; kill -9 $$" }}
            streams = {{ follow = "yes more" }}
            stays = {{ follow = "echo on; setsid sleep {mark}2 & sleep {mark}2" }}
            [[page]]
            rows = ["{{hangs}} {{floods}} {{forks}} {{dies}} {{streams}} {{stays}}"]"""))
        for cause in ("takes too long", "over 64 KiB", r"status 137: bad\x1b[2J"):
            self.until(cause, self.log.read_text)
        self.shows("- - forked - more on")
        self.until("none", lambda: alive(f"{mark}1"))
        self.assertEqual(alive(f"{mark}2"), "some")
        pages.kill()
        self.until("none", lambda: alive(f"{mark}2"))

    def test_a_file_that_others_could_have_written_runs_none(self) -> None:
        text = "[values]\nx = { run = 'touch ran' }\n[[page]]\nrows = '[{x}]'\n"
        cases = {self.write("open.toml", text, 0o664): "chmod go-w",
                 self.write("live/in.toml", text): "in the live folder"}
        if os.geteuid() == 0:
            os.chown(self.write("theirs.toml", text), 1, 1)
            cases["theirs.toml"] = "another user owns"
        for path, cause in cases.items():
            said = self.sh(f"! {ONCE} {path} 2>&1")
            self.assertIn(cause, said)
            self.assertIn("|[-]", said)
        self.assertEqual(list(self.scratch.rglob("ran")), [])

    def test_a_unit_s_name_reaches_systemctl_as_one_word(self) -> None:
        self.write("bin/systemctl", '#!/bin/sh\necho "$#:${6-none}"\n', 0o755)
        self.write("page", "{unit:a $(b)}\n{failed}")
        self.assertRegex(self.sh(f"{ONCE} page"), r"6:a \$\(b\) .*\n.4:none")


class Files(Running):
    def test_an_edit_shows_through_a_link_and_so_does_a_mistake(self) -> None:
        self.sh("mkdir far pages; echo One > far/a; ln -s ../far/a pages/home")
        self.panel("40x2")
        self.pages("pages", "--turn", "0.2")
        self.shows("One")
        self.write("far/a", "Two\n{host")
        self.shows("line 2: '{host' has no closing brace")
        self.write("far/a", "[{hots}]")
        self.shows("line 1: unknown name 'hots'")
        self.sh("lcdctl set hots -5")
        self.shows("[-5]")

    def test_posts_pipes_and_tee(self) -> None:
        self.sh("umask 077; lcdctl page early Before 'the start'")
        self.assertEqual((self.live / ".posts/early.page").stat().st_mode & 0o777, 0o644)
        self.panel()
        self.pages("--live", "live", "--turn", "0.2")
        self.shows("the start")
        self.sh("lcdctl page early --remove")
        for words in (["tee", "live/job"], [LCDCTL, "page", "job", "--lines", "1", "--for", "2"]):
            job = self.start(*words)
            assert job.stdin
            job.stdin.write(f"Start\nvia {words[1]}\n".encode())
            job.stdin.flush()
            self.shows(f"via {words[1]}")
        self.shows(f"|{' ' * 16}|\n|{' ' * 16}|")

    def test_limits_and_names_are_refused(self) -> None:
        live = ("--live", str(self.live))
        self.refused(2, "figures", "set", *live, "cpu", "0")
        self.refused(2, "not a name", "set", *live, "../x", "0")
        self.refused(2, "256 bytes", "set", *live, "x", "y" * 257)
        self.refused(2, "not a page's name", "page", *live, "../x", "0")
        self.refused(1, "cannot post", "set", "--live", str(self.scratch / "none"), "x", "0")
        deep = "".join(f"[[menu{'.items' * n}]]\nlabel = 'x'\n" for n in range(5))
        for text, cause in (("#" * 70000, "65536"), ("[[page]]\nrows = 'x'\n" * 65, "keep to 64"),
                            (deep, "4 levels"), ("version = 2", "upgrade")):
            self.refused(1, cause, "pages", "--check", self.write("d.toml", text))

    def test_set_hides_no_value_of_the_file_and_follows_no_link(self) -> None:
        self.write("d.toml", "[values]\nx = { file = 'secret' }\n[[page]]\nrows = '{x}'")
        self.write("secret", "Mine")
        self.sh("mkdir live/.posts; ln -s $PWD/secret live/.posts/x.value; lcdctl set x Theirs")
        self.assertIn("|Mine ", self.sh(f"{ONCE} d.toml"))

    def test_list_has_every_figure_of_the_help(self) -> None:
        listed = self.sh("lcdctl pages --list " + self.write("page", "{disk:/nonesuch}"))
        self.assertRegex(listed, r"\{memory\} +\d+% ")
        self.assertRegex(listed, r"\{disk:/nonesuch\} +- +cannot reach")
        for line in listed.splitlines()[:20]:
            self.assertIn(line.split()[0].encode(), run("pages", "--help").stdout)

    def test_a_time_keeps_the_spaces_of_its_format(self) -> None:
        self.write("page", "[{time: %% }]")
        self.assertIn("[ % ]", self.sh(f"{ONCE} page"))

    def test_dates_are_in_the_locale_s_language(self) -> None:
        if not Path("/usr/share/i18n/locales/it_IT").exists():
            self.skipTest("locales is not installed")
        self.write("page", "{time:%A}")
        self.environment["ASAN_OPTIONS"] = "detect_leaks=0"  # newlocale() leaks LOCPATH.
        self.assertRegex(self.sh("localedef -i it_IT -f ISO-8859-1 ./it_IT; "
                                 f"LOCPATH=$PWD LC_ALL=it_IT {ONCE} page"),
                         "(lune|marte|mercole|giove|vener)dì|sabato|domenica")


class InNamespaces(Running):
    """Each has mounts, a network or users that only it can see."""

    def setUp(self) -> None:
        super().setUp()
        self.needs_namespaces()

    def test_the_address_is_the_one_for_neighbours(self) -> None:
        self.write("page", "{ip}\n{ip:lan}")
        self.assertRegex(self.sh(f"""
            ip link add vpn type veth peer name lan; ip link set vpn up; ip link set lan up
            ip address add 10.8.0.6/24 dev vpn; ip route add 0.0.0.0/1 dev vpn
            ip address add 169.254.7.7/16 scope link dev lan; ip address add 192.168.1.5/24 dev lan
            ip route add default via 192.168.1.1 metric 100; sleep 1.1
            {ONCE} page""", "unshare", "-n"), r"192.168.1.5 .*\n.192.168.1.5 ")

    def test_a_mount_that_goes_or_hangs_costs_only_its_figure(self) -> None:
        self.write("d.toml", "[values]\nx = { file = 'hung/x', timeout = 0.2 }\n"
                             "[[page]]\nrows = 'nas {disk:nas} {disk:hung} {x} {disk:/|bar:1}.'")
        if not os.access("/dev/fuse", os.W_OK):
            self.skipTest("there is no /dev/fuse")
        self.panel()
        # A FUSE mount that nobody serves never answers.
        pages = self.start("unshare", "-m", "sh", "-ec", """
            mkdir nas hung; mount -t tmpfs none nas; exec 5<>/dev/fuse
            mount -ci -t fuse -o fd=5,rootmode=40000,user_id=0,group_id=0 none hung
            (for _ in $(seq 300); do test -e go && exec umount nas; sleep 0.1; done) &
            exec lcdctl pages d.toml""")
        self.addCleanup(pages.kill)  # LeakSanitizer would wait for the threads that hang.
        self.shows("nas 0% - - ")
        self.write("go", "")
        self.shows("nas - - - ")
        self.until("{x} shows -: no answer", self.log.read_text)

    def test_with_no_watch_to_be_had_files_are_still_read_again(self) -> None:
        self.write("page", "One")
        self.panel()
        self.start("unshare", "-Ur", "sh", "-ec",
                   "echo 0 > /proc/sys/user/max_inotify_watches; exec lcdctl pages page")
        self.shows("One")
        self.write("page", "Two")
        self.shows("Two")

    def test_members_share_the_live_folder_and_others_are_kept_out(self) -> None:
        self.write("tmpfiles", (SOURCE / "packaging/lcdctl.tmpfiles").read_text())
        said = self.sh("""
            mount -t tmpfs none /run; unset LCDCTL_LIVE
            cp "$(command -v lcdctl)" /run/lcdctl.bin
            cp $(ldd "$(command -v lcdctl)" | grep -o '/.*liblcdctl[^ ]*') /run
            grep '^d' tmpfiles | while read -r _ path mode _; do
                mkdir $path; chgrp 4000 $path; chmod $mode $path; done
            as() { user=$1; shift; LD_LIBRARY_PATH=/run setpriv --reuid ${user%:*} --regid 9 \\
                       --groups ${user#*:} "$@"; }
            lcdctl page a Root; as 4001:4000 /run/lcdctl.bin page a Member
            as 4002:4002 /run/lcdctl.bin page a Stranger 2>&1 || true
            as 4001:4000 sh -c 'mv $(mktemp -p /run/lcdctl/pages .XXX) /run/lcdctl/pages/private'
            as 4003:4000 /run/lcdctl.bin pages --live /run/lcdctl/pages --style text 2>&1
            """, "unshare", "-m")
        self.assertIn("|Member ", said)
        self.assertIn("join the group lcd", said)
        self.assertEqual(said.count("post it with 'lcdctl page'"), 1)
