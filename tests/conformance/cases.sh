#!/bin/sh
# Commands from other tools' manuals, files and bug reports, against the result that each should
# have: the exit code, the first line, and perhaps a word on standard error.
#
# A row that asks for something minsynth does not offer has a piece of its command in
# unsupported-cases.txt. It is counted apart, and must leave that list as soon as it passes.
set -eu
: "${MINSYNTH:=build/minsynth}" "${CORPUS:=../shared/corpus}"
PATH=$(cd "$(dirname "$MINSYNTH")" && pwd):$PATH
unsupported=$(cd "$(dirname "$0")" && pwd)/unsupported-cases.txt
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$CORPUS/../cases"

# A tab is white space to `read`, which would skip an empty column.
separator=$(printf '\037')
tail -n +2 cases.tsv | tr '\t' "$separator" >"$work/rows"
right=0 wrong=0 left_out=0
while IFS=$separator read -r command code first_line word _; do
  status=0 passes=no is_listed=no
  timeout 60 sh -c "$command" </dev/null >"$work/out" 2>"$work/err" || status=$?
  if [ "$status $(head -n 1 "$work/out")" = "$code $first_line" ]; then
    if [ "$word" = - ] || grep -qiF -e "$word" "$work/err"; then passes=yes; fi
  fi
  if printf '%s\n' "$command" | grep -qF -f "$unsupported"; then is_listed=yes; fi
  case $passes,$is_listed in
    yes,no) right=$((right + 1)) ;;
    no,yes) left_out=$((left_out + 1)) ;;
    *)
      wrong=$((wrong + 1))
      [ $is_listed = no ] || printf 'listed as unsupported, but passes: '
      echo "$command: exit $status, $(head -n 1 "$work/out"), $(head -n 1 "$work/err")"
      ;;
  esac
done <"$work/rows"
echo "cases: $right right, $wrong wrong, $left_out unsupported"
[ "$wrong" = 0 ] && [ "$right" -gt 0 ]
