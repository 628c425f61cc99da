#!/bin/sh
# CaDiCaL, DepQBF and Z3 decide the exports of `minsynth encode` as the built-in engine does, at the
# minimum and one below it, on 30 rows of the corpus's random.tsv that need memory. Every third row
# is taken under Moore semantics. CaDiCaL also refutes the clauses that the auditor generates.
set -eu
: "${MINSYNTH:=build/minsynth}" "${MINSYNTH_AUDIT:=build/minsynth-audit}" "${CORPUS:=../shared/corpus}"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

on_row() {
  # shellcheck disable=SC2086
  "$MINSYNTH" "$@" -f "$formula" --ins="$ins" --outs="$outs" $semantics </dev/null
}

# decide FORMAT FILE prints sat or unsat.
decide() {
  status=0
  case $1 in
    dimacs) cadical -q "$2" >/dev/null || status=$? ;;
    qdimacs) depqbf "$2" >/dev/null || status=$? ;;
    smtlib) z3 -smt2 "$2"; return ;;
  esac
  case $status in 10) echo sat ;; 20) echo unsat ;; *) echo "exit $status" ;; esac
}

compare() {
  [ "$1" = "$2" ] && return
  echo "encodings: '$2' where $1 is right, for $3 of '$formula' --ins=$ins --outs=$outs $semantics"
  exit 1
}

# expect ANSWER FORMAT BOUNDS...
expect() {
  answer=$1 format=$2
  shift 2
  on_row encode --to "$format" "$@" >"$work/problem"
  compare "$answer" "$(decide "$format" "$work/problem")" "$format $*"
}

claimed() {
  sed -n "s/^claim $1 //p" "$work/certificate/claims.txt"
}

# Each size gets its turn, since most rows of the table need the same few.
awk -F '\t' 'NR > 1 && $5 == "realizable" && $6 > 1 { print ++turn[$6 "," $7] ";" NR ";" $2 ";" $3 ";" $1 }' \
  "$CORPUS/random.tsv" | sort -t ';' -k 1,1n -k 2,2n | head -n 30 >"$work/rows"
count=0
while IFS=';' read -r _ _ ins outs formula; do
  count=$((count + 1))
  semantics=
  [ $((count % 3)) -ne 0 ] || semantics=--moore
  on_row synth --engine cycle -q --without separation --certificate "$work/certificate" >/dev/null
  states=$(claimed states) cycles=$(claimed cycles)
  for format in dimacs qdimacs smtlib; do
    expect sat "$format" --states "$states"
    expect unsat "$format" --states $((states - 1))
  done
  expect sat dimacs --states "$states" --cubes 4
  expect unsat dimacs --states $((states - 1)) --cubes 4
  for encoding in direct witness; do
    expect sat dimacs --states "$states" --cycles "$cycles" --cycle-encoding "$encoding"
    [ "$cycles" -eq 1 ] || expect unsat dimacs --states "$states" --cycles $((cycles - 1)) --cycle-encoding "$encoding"
  done
  "$MINSYNTH_AUDIT" --dimacs fewer-states "$work/certificate" >"$work/problem"
  compare unsat "$(decide dimacs "$work/problem")" "the auditor's clauses"
done <"$work/rows"
[ "$count" -eq 30 ]
echo "encodings: CaDiCaL, DepQBF and Z3 agree on $count rows, at the minimum and one below"
