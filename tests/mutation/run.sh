#!/bin/sh
# Plants each bug of mutants.tsv in a copy of the tree, and expects the tests to catch it.
# A row is: the file, the folder of tests to run, a piece of one line, and what replaces it.
#
#   run.sh           plant them all; fails if one survives
#   ONLY=core/ run.sh   those whose row matches this regular expression
#   run.sh --check   only check that each piece still occurs exactly once
set -eu
: "${BUILD:=build}" "${MAKE:=make}"
tab=$(printf '\t')
rows() { grep -v '^#' tests/mutation/mutants.tsv | grep -E -e "${ONLY:-.}"; }

stale=$(rows | while IFS=$tab read -r file _ old _; do
  [ "$(grep -cF -e "$old" "src/$file")" = 1 ] || echo "src/$file: not exactly one line has: $old"
done)
[ -z "$stale" ] || { echo "$stale" >&2; exit 1; }
[ "${1:-}" != --check ] || exit 0

copy=$BUILD/mutation
rm -rf "$copy/src" "$copy/tests" "$copy/specs" "$copy/docs"
mkdir -p "$copy"
cp -R Makefile README.md src tests specs docs "$copy"
cd "$copy"

# Some folders' tests run the programs.
unset MINSYNTH MINSYNTH_CORE MINSYNTH_AUDIT
programs_for() { case $1 in cli | certify) echo build/minsynth build/minsynth-audit build/minsynth-core ;; esac; }
# shellcheck disable=SC2046
build() { $MAKE -s BUILD=build "build/test-$1" $(programs_for "$1") </dev/null; }
passes() { timeout 120 "build/test-$1" --gtest_fail_fast --gtest_brief=1 >test.log 2>&1 </dev/null; }

for folder in $(rows | cut -f 2 | sort -u); do
  build "$folder"
  passes "$folder" || { cat test.log; echo "the tests of $folder fail without any bug" >&2; exit 1; }
done

rows | {
  caught=0 survived=0
  while IFS=$tab read -r file folder old new; do
    cp "src/$file" original
    old=$old new=$new awk '{ at = index($0, ENVIRON["old"]) }
      at { $0 = substr($0, 1, at - 1) ENVIRON["new"] substr($0, at + length(ENVIRON["old"])) }
      { print }' original >"src/$file"
    build "$folder" >build.log 2>&1 || { cat build.log; exit 1; }
    if passes "$folder"; then
      result=SURVIVED survived=$((survived + 1))
    else
      test=$(sed -n 's/^\[  FAILED  \] \([^ ,]*\).*/\1/p' test.log | head -n 1)
      result="caught by ${test:-a crash or a hang}" caught=$((caught + 1))
    fi
    echo "$file: $old -> $new: $result"
    cp original "src/$file"
  done
  echo "$caught caught, $survived survived"
  [ "$survived" = 0 ]
}
