#!/bin/sh
# one.sh CONFIGURATION SECONDS MIB INSTANCE: one run for run.sh, and its row.
set -eu
configuration=$1 limit=$2 mebibytes=$3 name=$4
spec=$CORPUS/tlsf/$name
case $configuration in size-*) spec=$CORPUS/circuits/$name.tlsf ;; esac
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 255' INT TERM

# Wall-clock time from start to exit. A run that overstays its limit gets a second to say so.
measure() {
  "$BUILD/measure" "$work/usage" $((limit + 1)) "$mebibytes" "$@" >"$work/out" 2>"$work/err" || exit 255
  read -r code seconds peak <"$work/usage"
}
field() { sed -n "s/^{.*\"$1\": *\"*\([a-z0-9.]*\).*/\1/p" "$work/err" | sed 's/^null$//' | grep . || echo -; }
in_time() { awk -v seconds="$seconds" -v limit="$limit" 'BEGIN { exit !(seconds <= limit) }'; }
states=- cycles=- latches=- gates=- states_minimal=- cycles_minimal=- verified=- finished=false

read_statistics() {
  case $code in
    0 | 1) outcome=$(field verdict) ;;
    3 | 124) outcome=unknown ;;
    4) outcome=failed-check ;;
    *) outcome=error-$code ;;
  esac
  states=$(field states) cycles=$(field cycles) latches=$(field latches) gates=$(field gates)
  states_minimal=$(field states_minimal) cycles_minimal=$(field cycles_minimal)
  # Too many cycles to count, but each is forced.
  [ "$cycles_minimal" = true ] || [ "$(field cycles_unavoidable)" != true ] || cycles_minimal=uncounted
  verified=$(field verified)
}

own_limits="--timeout $limit --memory $mebibytes --stats /dev/stderr"

# A late answer is no answer.
solve() {
  # shellcheck disable=SC2086
  measure "$MINSYNTH" "$spec" $own_limits "$@"
  read_statistics
  case $outcome in *realizable) if in_time; then finished=true; else outcome=unknown; fi ;; esac
}

# What the minimal engines print when the limit ends them was proved before it.
minimize() {
  # shellcheck disable=SC2086
  measure "$MINSYNTH" "$spec" $own_limits --jobs 2 --engine "$1"
  read_statistics
  if [ "$1" = cycle ]; then finished=$cycles_minimal; else finished=$states_minimal; fi
  [ "$finished" != uncounted ] || finished=true
}

# solve_then OPTIONS CHECK: `verified` says whether CHECK accepted the result within the same limit.
solve_then() {
  export spec work
  measure sh -c "\"\$MINSYNTH\" \"\$spec\" $own_limits $1; [ \$? -le 1 ] || exit 3; $2 >\"\$work/check\" 2>&1 || exit \$((\$? + 10))"
  answer=$code
  case $answer in 1?) code=0 ;; esac
  read_statistics
  verified=false
  if [ "$answer" = 0 ] && in_time; then verified=true finished=true; fi
  [ "$answer" != 11 ] || outcome=failed-check
}

fewest_gates() {
  # shellcheck disable=SC2086
  measure "$MINSYNTH" "$spec" $own_limits --jobs 1 --objective gates
  read_statistics
  finished=$(field gates_minimal)
}

# The corpus has no expansions of the specifications with a record, so the peers get ours.
expand_ourselves() {
  "$MINSYNTH" expand "$spec" >"$work/formula"
  "$MINSYNTH" expand "$spec" --signals >"$work/signals"
  sed -n 's/^\.inputs *//p' "$work/signals" | tr ' ' , >"$work/ins"
  sed -n 's/^\.outputs *//p' "$work/signals" | tr ' ' , >"$work/outs"
}

# A circuit that beats its record goes to Spot's model checker, outside the measured time.
confirm_if_record() {
  [ "$gates" != - ] && command -v autfilt >/dev/null || return 0
  record=$(awk -v name="$name" '$1 == name { print $2 + $3 }' "$CORPUS/best_circuits.tsv")
  [ $((latches + gates)) -lt "$record" ] || return 0
  expand_ourselves
  "$BUILD/measure" "$work/usage" 120 "$mebibytes" sh "$(dirname "$0")/confirm.sh" "$work/formula" "$work/out" || exit 255
  read -r answer _ <"$work/usage"
  case $answer in 0) verified=spot ;; 1) outcome=failed-check ;; esac
}

expand_from_corpus() {
  awk -F '\t' -v name="$name" -v work="$work" \
    '$1 == name { print $2 >work "/ins"; print $3 >work "/outs"; print $4 >work "/formula" }' "$CORPUS/formulas.tsv"
}

# ltlsynt needs the signals in lower case. In both expansions, an operator is a capital letter on its own.
expand_for_peers() {
  case $configuration in size-*) expand_ourselves ;; *) expand_from_corpus ;; esac
  for file in formula ins outs; do
    tr ' ' '\n' <"$work/$file" | awk '{ print /^\(*[XFGUWRM]$/ ? $0 : tolower($0) }' | paste -s -d ' ' - >"$work/lowered"
    mv "$work/lowered" "$work/$file"
  done
}

run_ltlsynt() {
  expand_for_peers
  measure ltlsynt -F "$work/formula" --ins="$(cat "$work/ins")" --outs="$(cat "$work/outs")" "$@"
  outcome=unknown
  # With --simplify, ltlsynt 2.16 may print its whole answer and then fail over an option of its own.
  if [ "$code" = 2 ] && grep -q 'options were not used' "$work/err"; then code=0; fi
  if [ "$code" -gt 1 ] || ! in_time; then return 0; fi
  outcome=$(head -n 1 "$work/out" | tr '[:upper:]' '[:lower:]') finished=true
  head -n 8 "$work/out" | while read -r key first _ third _ fifth; do
    case $key in aag) echo "- $third $fifth" ;; States:) echo "$first - -" ;; esac
  done >"$work/size"
  [ ! -s "$work/size" ] || read -r states latches gates <"$work/size"
}

# The baseline counts only the time of its translator and its solver, and so do we. Where the corpus
# knows that it needs longer than the limit, it gets twice what it needed there.
run_baseline() {
  expand_for_peers
  allowed=$(awk -F '\t' -v name="$name" -v limit="$limit" \
    '$1 == name { print ($11 + 0 > limit / 2 ? int(2 * $11) + 1 : limit) }' "$CORPUS/expected.tsv")
  own_limit=$limit limit=$((allowed * 10))
  measure python3 -B "$BASELINE" "$(cat "$work/formula")" "$(cat "$work/ins")" "$allowed"
  limit=$own_limit outcome=unknown seconds=$allowed
  cp "$work/out" "$work/err"
  states=$(field states) cycles=$(field cycles)
  [ "$states" = - ] || outcome=realizable states_minimal=true seconds=$(field states_s)
  [ "$cycles" = - ] || cycles_minimal=true finished=true seconds=$(field cycles_s)
}

# shellcheck disable=SC2016
case $configuration in
  auto) solve --aiger --no-verify --jobs 2 ;;
  auto-1) solve --aiger --no-verify --jobs 1 ;;
  game) solve --aiger --no-verify --jobs 1 --engine game ;;
  symbolic) solve --aiger --no-verify --jobs 1 --engine symbolic ;;
  auto-verified) solve --aiger --jobs 2 ;;
  auto-hoa) solve --no-verify --jobs 2 ;;
  ltlsynt) run_ltlsynt --aiger ;;
  ltlsynt-best) run_ltlsynt --aiger --algo=acd ;;
  ltlsynt-hoa) run_ltlsynt ;;
  cycle | bounded) minimize "$configuration" ;;
  baseline) run_baseline ;;
  certify) solve_then '--aiger --jobs 2 --certificate "$work/proof"' '"$MINSYNTH_AUDIT" "$work/proof"' ;;
  certify-minimal) solve_then '--engine cycle --jobs 1 --certificate "$work/proof"' '"$MINSYNTH_AUDIT" "$work/proof"' ;;
  size-auto) solve --aiger --jobs 1; confirm_if_record ;;
  size-gates) fewest_gates; confirm_if_record ;;
  size-ltlsynt) run_ltlsynt --aiger=both+ud+dc ;;
  size-ltlsynt-sat) run_ltlsynt --aiger=both+ud+dc --algo=acd --simplify=bwoa-sat ;;
  circuit-checked) solve_then '--no-verify --jobs 2 -o "$work/circuit.aag"' '"$MINSYNTH" check "$spec" "$work/circuit.aag"' ;;
esac

echo "$name $outcome $seconds $limit $peak $states $cycles $latches $gates" \
  "$states_minimal $cycles_minimal $verified $finished" | tr ' ' '\t' >>"$RESULTS/$configuration.tsv"
printf '%-16s %-60s %-13s %7.2f s\n' "$configuration" "$name" "$outcome" "$seconds"
