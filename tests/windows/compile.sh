#!/bin/sh
# Compiles the headers, the examples and the portable tests for Windows: compile.sh ROOT
set -eu
flags="-Wall -Wextra -Wpedantic -Werror -c -o compiled.o"
x86_64-w64-mingw32-gcc $flags -std=c99 -x c "$1/include/fuzzyshop.h"
for source in "$1"/tests/c/*.c "$1"/examples-c/*.c; do
    x86_64-w64-mingw32-gcc $flags -std=c11 -I"$1/include" "$source"
done
# windows.h defines macros such as min and ERROR, which the wrapper must survive.
for source in "$1"/tests/cpp/*.cpp "$1"/examples-c/*.cpp; do
    x86_64-w64-mingw32-g++ $flags -std=c++17 -include windows.h -I"$1/include" "$source"
done
