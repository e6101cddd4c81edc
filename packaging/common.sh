# SPDX-License-Identifier: MIT
# shellcheck shell=sh disable=SC2154
# Shared by the verbs install, uninstall and package, which set $root to the checkout.

# Debian leaves these off an ordinary user's PATH.
PATH=$PATH:/usr/sbin:/sbin

fail() {
	# The message may quote an argument, which must not steer the terminal.
	printf 'lcdctl: %s\n' "$(printf %s "$1" | LC_ALL=C tr -c ' -~' '?')" >&2
	exit "${2:-1}"
}

need_apt() {
	command -v apt-get >/dev/null ||
		fail "this needs apt (Debian, Ubuntu, Raspberry Pi OS); see docs/cross-building.md"
}

as_root() {
	if [ "$(id -u)" -eq 0 ]; then
		"$@"
	elif command -v sudo >/dev/null; then
		sudo "$@"
	else
		fail "this step needs root, and there is no sudo: $*"
	fi
}

run_apt() {
	as_root env DEBIAN_FRONTEND=noninteractive \
		apt-get -q -y --no-install-recommends --no-remove "$@"
}

# One unreachable source must not stop the rest; a missing package still does.
update_apt() {
	as_root apt-get -q update || true
}

package_names() {
	sed -n 's/^Package: //p' "$root/debian/control"
}

package_version() {
	sed -n '1s/.*(\(.*\)).*/\1/p' "$root/debian/changelog"
}

installed_packages() {
	dpkg-query -W -f '${db:Status-Status} ${Package} ${Version}\n' | sed -n 's/^installed //p'
}

can_build() {
	(cd "$root" && dpkg-checkbuilddeps) >/dev/null 2>&1
}

install_build_tools() {
	run_apt build-dep "$root/"
}

# Compiles a copy of the modules for the headers in $1, as DKMS will, and throws it away.
try_modules() (
	trial=$(mktemp -d "${TMPDIR:-/var/tmp}/lcdctl.XXXXXX")
	trap 'rm -rf "$trial"' EXIT
	trap 'exit 1' HUP INT TERM
	cp -R "$root/kernel/." "$trial"
	! grep -qsx CONFIG_CC_IS_CLANG=y "$1/.config" || set -- "$1" LLVM=1
	make -s -j"$(nproc)" -C "$@" M="$trial" modules ||
		fail "the modules do not compile against $1, so lcdctl was not installed; please report the lines above"
)

# Asks before going on, unless $1 is "yes".
confirm() {
	[ "$1" != yes ] || return 0
	printf 'Go on? [Y/n] '
	read -r answer || fail "no answer, so nothing was changed; --yes goes on without asking"
	case $answer in
	'' | [Yy] | [Yy][Ee][Ss]) ;;
	*) fail "nothing was changed" ;;
	esac
}
