#!/bin/sh
# SPDX-License-Identifier: MIT
# In a guest: what needs a kernel's settings, its clock or a real panel. $1 is the command.
PATH=$(dirname "$1"):$PATH
source=$(dirname "$0")/../..
live=/run/lcdctl/pages
sim=/sys/kernel/debug/lcdctl-sim
failures=0

check() {
	name=$1
	shift
	if "$@"; then
		echo "ok $name"
	else
		echo "not ok $name"
		failures=1
	fi
}

# shellcheck disable=SC2317 # check() calls it
shows() {
	for _ in 1 2 3 4 5 6 7 8 9 10; do
		! grep -q "$1" "$sim/desk/glass" || return 0
		sleep 0.3
	done
	cat "$sim/desk/glass"
	return 1
}

# Debian's default.
echo 1 >/proc/sys/fs/protected_symlinks
grep '^d' "$source/packaging/lcdctl.tmpfiles" | while read -r _ path mode _; do
	mkdir "$path" && chgrp 4000 "$path" && chmod "$mode" "$path"
done
echo Mine >/run/secret
check "a member may leave a link" setpriv --reuid 4001 --regid 4001 --groups 4000 ln -s /run/secret $live/job
sh -c "echo Done >$live/job" 2>/dev/null
lcdctl page job --for 0.001 Done
check "which redirects neither echo nor page" [ "$(cat /run/secret)" = Mine ]

modprobe -a lcdctl-sim lcdctl-gpio
echo desk >$sim/new
echo bind lcdctl >$sim/desk/control
date -s '2031-03-04 05:06:01' >/dev/null
printf '%s\n' '[values]' 'x = {}' '[[page]]' 'rows = ["{time}", "<{x}>"]' \
	'[[alert]]' 'when = "x == 2"' 'text = "Two"' >/run/d.toml
lcdctl set x 1
lcdctl pages /run/d.toml --turn 0.3 </dev/null &
sleep 5
check "a value that was set earlier shows" shows '<1>'
echo Fresh >$live/fresh
check "and so does an echo" shows Fresh
date -s '2031-03-09 21:43:01' >/dev/null
check "the time follows the clock at once" shows 21:43
check "a value does not age with it" shows '<1>'
check "nor does a page" shows 'Fresh'
check "whose age is left out" [ "$(for _ in $(seq 20); do sleep 0.1; cat $sim/desk/glass; done | grep -c ago)" = 0 ]
lcdctl set x 2
check "an alert shows" shows Two
echo unbind >$sim/desk/control
lcdctl set x 3
echo bind lcdctl >$sim/desk/control
sleep 3
check "all comes back with a panel that was replugged" shows '<3>'
kill $!
check "and the command ends tidily" wait $!
exit $failures
