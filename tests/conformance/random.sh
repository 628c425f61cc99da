#!/bin/sh
# Every row of the corpus's random.tsv, in every engine and mode and under both semantics: the
# verdict, and under Mealy semantics the fewest states and the fewest cycles.
set -eu
: "${MINSYNTH:=build/minsynth}" "${CORPUS:=../shared/corpus}"

modes='--engine=auto --jobs=2
--engine=auto --jobs=1
--engine=game
--engine=game --plain
--engine=symbolic
--engine=symbolic --aiger
--engine=bounded
--engine=bounded --lazy
--engine=bounded --plain
--engine=bounded --without=game
--engine=cycle
--engine=cycle --lazy
--engine=cycle --plain
--engine=cycle --cycle-encoding=witness'
# Its proofs take up to a minute on some Moore rows, whose minima the corpus does not record.
mealy_only='--engine=cycle --plain'

rows=$(awk -F '\t' 'NR > 1 { print $2 ";" $3 ";" $4 ";" $5 ";" $6 ";" $7 ";" $1 }' "$CORPUS/random.tsv")
[ -n "$rows" ]

expect() {
  case $statistics in
    *"\"$1\": $2,"*) ;;
    *) echo "$mode $semantics -f '$formula' --ins=$ins --outs=$outs: expected $1 $2: $statistics" ;;
  esac
}

# Prints a line for each expectation that fails.
check_row() {
  semantics=$1 verdict=$2
  # shellcheck disable=SC2086
  statistics=$("$MINSYNTH" -f "$formula" --ins="$ins" --outs="$outs" --jobs=1 $mode $semantics --timeout 60 \
    --counter-strategy --quiet -o /dev/null --stats - </dev/null 2>&1) || true
  expect verdict "\"$verdict\""
  expect verified true
  [ "$verdict" = realizable ] || return 0
  case $mode in *bounded* | *cycle*) expect states_minimal true ;; esac
  case $mode in *cycle*) expect cycles_minimal true ;; esac
  [ -z "$semantics" ] || return 0
  case $statistics in *'"states_minimal": true'*) expect states "$states" ;; esac
  case $statistics in *'"cycles_minimal": true'*) expect cycles "$cycles" ;; esac
}

# With a mode as its argument, the script checks that one.
if [ $# = 0 ]; then
  echo "${MODES:-$modes}" | tr '\n' '\0' | xargs -0 -n 1 -P "${JOBS:-2}" sh "$0"
  exit
fi
mode=$1
faults=$(echo "$rows" | while IFS=';' read -r ins outs mealy moore states cycles formula; do
  check_row '' "$mealy"
  [ "$mode" = "$mealy_only" ] || check_row --moore "$moore"
done)
if [ -n "$faults" ]; then
  echo "random: $(echo "$faults" | wc -l) FAULTS with $mode, among them:"
  echo "$faults" | head -n 3
  exit 1
fi
echo "random: $(echo "$rows" | wc -l) rows right with $mode"
