#!/bin/sh
# SPDX-License-Identifier: MIT
# outside.sh COMPILER [FLAGS]: the library as a program outside the checkout meets it. FLAGS are
# what a program needs to link with this build of it.
# shellcheck disable=SC2317 # the cases are called through "check"
set -eu
# shellcheck source=../harness/tap.sh
. "$LCDCTL_SOURCE_DIR/tests/harness/tap.sh"

compiler=$1
flags=${2:-}
project=$LCDCTL_SOURCE_DIR/tests/sdk/outside
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
prefix=$work/moved
export LCDCTL_DEVICE=sim:8x2

runs() {
	same '22      |aHola°C4|' "$("$@")"
}

found() {
	find "$prefix" -name "$1" | grep .
}

# Moved afterwards, so that any path that was written into a file is wrong.
installs() {
	DESTDIR=$work/stage cmake --install "$LCDCTL_BINARY_DIR/sdk" --prefix /opt/lcdctl
	mv stage/opt/lcdctl "$prefix"
	test -f "$prefix/include/linux/lcdctl.h"
	readelf -d "$(found liblcdctl.so)" | grep -F 'soname: [liblcdctl.so.1]'
}

exports_only_the_interface() {
	nm -DC --defined-only "$(found liblcdctl.so.1)" | cut -d' ' -f3- |
		sed -E 's/^(typeinfo name|typeinfo|vtable|VTT) for |^virtual thunk to //; s/[(@[].*//' |
		grep -v '^LCDCTL_[0-9.]*$' | tr -s ':' '\n' | tr -d '~' | grep -v '^operator' | sort -u >names
	grep -qx Display names
	cat "$prefix"/include/lcdctl/*.h* | grep -v '^ *//' | grep -oE '\w+' | grep -vx Impl |
		sort -u >declared
	same '' "$(comm -23 names declared)"
}

headers_stand_alone() {
	for header in "$prefix"/include/lcdctl/*.hpp; do
		"$compiler" -std=c++17 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror \
			-I"$prefix/include" -fsyntax-only -include "$header" -xc++ /dev/null
	done
	for header in "$prefix"/include/lcdctl/*.h; do
		cc -std=c99 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror \
			-I"$prefix/include" -fsyntax-only -include "$header" -xc /dev/null
	done
}

by_find_package() {
	cmake -S "$project" -B package -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_CXX_FLAGS="$flags" \
		-DCMAKE_CXX_COMPILER="$compiler" -DCMAKE_CXX_STANDARD=14
	cmake --build package
	runs package/app
}

# build SOURCE: makes ./app with pkg-config, and lets it find the library.
build() {
	export PKG_CONFIG_LIBDIR LD_LIBRARY_PATH
	PKG_CONFIG_LIBDIR=$(dirname "$(found lcdctl.pc)")
	# shellcheck disable=SC2046,SC2086 # lists of options
	"$compiler" -std="${standard:-c++17}" $flags "$@" $(pkg-config --cflags --libs lcdctl) -o app
	LD_LIBRARY_PATH=$(pkg-config --variable=libdir lcdctl)
}

by_pkg_config() {
	build "$project/app.cpp"
	runs ./app
}

# A block of C++ that starts with an include is a program. The others go into one more, in turn.
docs_run() {
	awk '
		/^```cpp/ { getline; file = /^#include/ ? "program" ++n ".cpp" : "fragments"
			if (file == "fragments") print "{ lcdctl::Display lcd; {" >file }
		/^```/ { if (file == "fragments") print "} }" >file; file = "" }
		file { print >file }
	' "$LCDCTL_SOURCE_DIR/docs/sdk.md" "$LCDCTL_SOURCE_DIR/docs/porting.md" \
		"$LCDCTL_SOURCE_DIR/README.md"
	printf '#include <%s>\n' cassert iostream lcdctl/hitachi_lcd.hpp lcdctl/keypad.hpp \
		lcdctl/alert.hpp lcdctl/template.hpp lcdctl/widgets.hpp >fragments.cpp
	printf 'int main() {\n#include "fragments"\n}\n' >>fragments.cpp

	LCDCTL_DEVICE=sim:16x2
	build fragments.cpp
	./app
	build program1.cpp
	same '|     Hello      | |21 °C           |' "$(./app | sed -n '2,3p' | paste -sd' ')"
	build program2.cpp
	LCDCTL_KEYPAD=sim:select,select,up,select,back,end ./app | grep -F '|Volume 55 '
	build program3.cpp -lgtest_main -lgtest -pthread
	./app
}

# The program is that of docs/c.md.
from_c() {
	# shellcheck disable=SC2016 # Markdown's fences
	sed -n '/^```c$/,/^```$/{/^```/!p;}' "$LCDCTL_SOURCE_DIR/docs/c.md" >app.c
	cmake -S "$project/c" -B plain -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_C_FLAGS="$flags" \
		-DSOURCE="$work/app.c"
	cmake --build plain
	same ' Hello  |21 °C   ' "$(plain/app | paste -sd'|')"
	compiler=cc standard=c99 build app.c
	same ' Hello  |21 °C   ' "$(./app | paste -sd'|')"
}

# The repository is made from the files as they are, so that uncommitted work is tested too.
by_fetch_content() {
	mkdir repository
	tar -C "$LCDCTL_SOURCE_DIR" -c CMakeLists.txt cli kernel sdk tests tools | tar -C repository -x
	git -C repository init -q -b main
	git -C repository add -A
	git -C repository -c user.name=test -c user.email=test@example.invalid commit -qm Test
	cmake -S "$project" -B fetched -DREPOSITORY="file://$work/repository" -DBUILD_TESTING=ON \
		-DCMAKE_CXX_COMPILER="$compiler"
	same '' "$(grep -iE '^(Boost|GTest|LCDCTL_QEMU|LCDCTL_KERNEL)' fetched/CMakeCache.txt)"
	cmake --build fetched -j2
	runs fetched/app
	same '' "$(find fetched/_deps/lcdctl-build -name CMakeFiles -prune -o \
		-type f -perm -u+x ! -name 'liblcdctl.so.*' -print)"
}

# It also shows that the options leave out the command, the tests and the modules.
cross_builds() {
	cmake -S "$LCDCTL_SOURCE_DIR" -B cross -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_BUILD_TYPE=None \
		-DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ \
		-DCMAKE_INSTALL_PREFIX=/usr -DCMAKE_INSTALL_LIBDIR=lib/aarch64-linux-gnu \
		-DLCDCTL_WERROR=ON -DLCDCTL_BUILD_CLI=OFF -DLCDCTL_BUILD_MODULES=OFF \
		-DLCDCTL_BUILD_EXAMPLES=OFF -DBUILD_TESTING=OFF
	cmake --build cross -j2
	DESTDIR=$work/root cmake --install cross
	same '' "$(find cross root -name '*.ko' -o -path cross/cli -o -path cross/tests)"
	# shellcheck disable=SC2046 # a list of options
	aarch64-linux-gnu-g++ "$project/app.cpp" -o arm64-app $(
		PKG_CONFIG_LIBDIR=root/usr/lib/aarch64-linux-gnu/pkgconfig pkg-config --cflags --libs lcdctl
	)
	readelf -h arm64-app | grep AArch64
}

own_lcd() {
	"$compiler" -std=c++17 -Wall -Wextra -Werror -I"$prefix/include" "$@" "$project/own_lcd.cpp" \
		-o own
	same 'a(Hola)(°C)(Hola)a(°C)A(buf)(buf)' "$(./own)"
}

# What matters of FTDI's header, with a type that the library's own is not.
mkdir vendor
cat >vendor/ftd2xx.h <<END
#ifndef FTD2XX_H
#define FTD2XX_H
typedef unsigned long VendorStatus;
typedef VendorStatus FT_STATUS;
typedef void *FT_HANDLE;
typedef unsigned char BYTE;
enum { FT_OK, FT_INVALID_HANDLE, FT_DEVICE_NOT_FOUND, FT_DEVICE_NOT_OPENED, FT_IO_ERROR };
#endif
END

check 'installs with a SONAME' installs
check 'exports only what the headers declare' exports_only_the_interface
check 'each header compiles alone as C++17 or C99' headers_stand_alone
check 'find_package' by_find_package
check 'pkg-config' by_pkg_config
check 'a C project, by CMake and by pkg-config' from_c
check 'the code in the docs runs' docs_run
check 'FetchContent builds the library and nothing else' by_fetch_content
if command -v aarch64-linux-gnu-g++ >/dev/null; then
	check 'a cross build installs under DESTDIR' cross_builds
else
	skip 'a cross build installs under DESTDIR' 'it needs g++-aarch64-linux-gnu'
fi
check 'a subclass of basicLCD needs no library' own_lcd
check 'ftd2xx.h is used where it is found' own_lcd -DEXPECT_VENDOR -Ivendor
check 'ftd2xx.h may be included first' own_lcd -DEXPECT_VENDOR -include vendor/ftd2xx.h
check 'a course program builds beside ftd2xx.h' "$compiler" -std=c++11 -Wall -Werror -Ivendor \
	-I"$prefix/include" -fsyntax-only "$project/../old/ft.cpp"
finish
