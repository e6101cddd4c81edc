#!/bin/sh
# SPDX-License-Identifier: MIT
# filters.sh PROGRAM: a GoogleTest filter passes only if it picks the tests that it names.

program=$1
# shellcheck source=tap.sh
. "$LCDCTL_SOURCE_DIR/tests/harness/tap.sh"

# ends_with STATUS FILTER
ends_with() {
	status=0
	"$program" "--gtest_filter=$2" >/dev/null || status=$?
	same "$1" "$status"
}

check "names that exist pass" ends_with 0 'Plain.*:*/Each.Two/1'
check "leaving some out passes" ends_with 0 '-Plain.*'
check "a filter that matches nothing fails" ends_with 1 'Absent.*'
check "one such name among others fails" ends_with 1 'Plain.*:Absent.*'
check "leaving out all that it names fails" ends_with 1 'Plain.*-*.One'
finish
