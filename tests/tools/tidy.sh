#!/bin/sh
# tidy.sh FOLDER [FLAG...]: clang-tidy on the sources in and below the folder, read as one file.
# Most of its time goes to the standard headers, which it then reads only once.
set -eu
folder=$1
shift
whole=${BUILD:-build}/tidy/$folder.cpp
mkdir -p "$(dirname "$whole")"

run() {
  report=$(clang-tidy --quiet --config-file=.clang-tidy "$@" 2>&1) || { echo "$report"; exit 1; }
}

case $folder in
  tests/bench | tests/fuzz | tests/porting)
    # Each file there is a program. Those for the Cortex-M are checked by their own compiler.
    run "$folder"/*.cpp -- -std=c++17 -Isrc -Itests "$@"
    ;;
  *)
    find "$folder" -name '*.cpp' | sort | sed 's|.*|#include "&"  // NOLINT(bugprone-suspicious-include)|' >"$whole"
    run "$whole" -- -std=c++17 -I. -Isrc -Itests "$@"
    ;;
esac
