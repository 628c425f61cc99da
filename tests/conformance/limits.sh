#!/bin/sh
# A limit strikes each of RUNS runs at a random moment: the time, the memory or an interrupt.
# A run that ends with a verdict must have passed its check, and `check` must agree with its file.
# Any other must end with exit code 3 and no file.
set -eu
: "${MINSYNTH:=build/minsynth}" "${RUNS:=200}" "${SEED:=1}"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Each takes some tenths of a second, and a good part of that in its check.
problem() {
  case $1 in
    0) set -- -f 'G (a <-> X[400] b)' --ins a ;;
    1) set -- -f 'G (a <-> X[11] b) & G (c -> F d)' --ins a,c ;;
    2) set -- specs/lift.tlsf --param floors=5 ;;
    3) set -- specs/lift.tlsf --param floors=3 ;;
    *) set -- -f 'G (X[11] a <-> b)' --ins a ;;
  esac
  # shellcheck disable=SC2086
  $wrapper "$MINSYNTH" $command "$@" $options
}

awk -v runs="$RUNS" -v seed="$SEED" 'BEGIN {
  srand(seed)
  split("auto auto symbolic game bounded", engines); split("aag hoa v", formats)
  for (run = 0; run < runs; ++run)
    printf "%d %s %s %d %.3f %d\n", rand() * 5, engines[1 + int(rand() * 5)], formats[1 + int(rand() * 3)],
      run % 4, 0.004 * exp(rand() * 5), 8 + rand() * 40
}' >"$work/runs"

verdicts=0 unknown=0
while read -r number engine format kind seconds mebibytes; do
  file=$work/machine.$format
  rm -f "$file" "$work/stats"
  wrapper='' command=synth code=0
  options="--engine $engine --counter-strategy -q -o $file --stats $work/stats"
  case $kind in
    0) options="$options --memory $mebibytes --timeout 0.5" ;;
    1) wrapper="timeout --preserve-status -s INT $(awk "BEGIN { print $seconds + 0.05 }")" ;;
    *) options="$options --timeout $seconds" ;;
  esac
  problem "$number" >"$work/out" 2>&1 </dev/null || code=$?
  fail() { echo "limits: problem $number with $wrapper $options: $1" && cat "$work/out" && exit 1; }
  if [ $code = 3 ]; then
    [ ! -e "$file" ] || fail 'UNKNOWN, but a file was written'
    unknown=$((unknown + 1))
    continue
  fi
  [ $code -le 1 ] || fail "exit $code"
  grep -q '"verified": true' "$work/stats" || fail 'a verdict without a passed check'
  verdicts=$((verdicts + 1))
  wrapper='' command=check options="$file $([ $code = 0 ] || echo --counter-strategy)"
  problem "$number" >"$work/out" 2>&1 </dev/null || fail 'the file is wrong'
done <"$work/runs"
echo "limits: $verdicts runs ended with a checked verdict, and $unknown with UNKNOWN and no file"
[ $verdicts -gt 0 ] && [ $unknown -gt 0 ]
