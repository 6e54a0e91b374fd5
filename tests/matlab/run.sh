#!/bin/sh
# Runs the installed MATLAB package in Octave, against the real library: run.sh ROOT BUILD
set -eu
exec 3>&2 >log 2>&1
trap '[ $? = 0 ] || tail -n 40 log >&3' EXIT
cmake --install "$2" --prefix "$PWD/installed"
mkoctfile --mex -Wall -Wextra -Werror "$1/tests/matlab/standin/foreign_call.c" -lffi -ldl
awk '/^```/ { inside = $0 == "```matlab"; next } inside' "$1"/README.md "$1"/docs/*.md >manual_examples.m
export FUZZYSHOP_ROOT="$1"
octave --no-gui --no-window-system --norc --quiet --path "$1/tests/matlab" --path "$1/tests/matlab/standin" \
    --path "$PWD/installed/share/fuzzyshop/matlab" --eval test_package
