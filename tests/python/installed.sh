#!/bin/sh
# SPDX-License-Identifier: MIT
# Builds a wheel from a git URL, installs it in a fresh environment, and runs the tests there.
set -eu

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# The repository is made from the files as they are, so that uncommitted work is tested too.
git init -q repository
tar -C "$LCDCTL_SOURCE_DIR" -c CMakeLists.txt LICENSES MANIFEST.in docs kernel pyproject.toml sdk \
	setup.py | tar -C repository -x
git -C repository add -A
git -C repository -c user.name=test -c user.email=test@example.invalid commit -qm Test

# Debian's wheels stand in for PyPI, and not optimising halves the time.
/usr/bin/python3 -m venv fresh
CFLAGS=-O0 fresh/bin/pip wheel -q --no-index --find-links /usr/share/python-wheels \
	"git+file://$work/repository"
fresh/bin/pip install -q --no-index lcdctl-*.whl
rm -r repository
fresh/bin/python -B -m unittest discover -v -s "$LCDCTL_SOURCE_DIR/tests/python"
