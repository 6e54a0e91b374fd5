#!/bin/sh
# lint.sh ROOT
cd "$1" || exit 1
for tool in mh_lint mh_style; do
    report=$($tool --input-encoding utf-8 bindings/matlab tests/matlab 2>&1) || { echo "$report"; exit 1; }
done
