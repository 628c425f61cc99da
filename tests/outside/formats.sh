#!/bin/sh
# Other people's tools accept what minsynth writes, and run it like the machine. Icarus Verilog runs
# the Verilog and what ABC makes of the AIGER file, and a C compiler the C, on one random input
# sequence. The HOA machine must allow each trace. Graphviz must draw each of its transitions.
set -eu
: "${MINSYNTH:=build/minsynth}" "${CC:=cc}"
abc=$(command -v berkeley-abc || command -v abc)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
steps=300

fail() {
  echo "formats: $1, for $subject"
  exit 1
}

# run_verilog FILE MODULE PORTS prints the outputs of each step. PORTS come before the signals.
run_verilog() {
  awk -v inputs="$inputs" -v outputs="$outputs" -v module="$2" -v ports="$3" '
    BEGIN {
      printf "module bench; reg clk = 0, rst = 0; reg [1:%d] in; wire [1:%d] out;\n", inputs, outputs
      for (n = 1; n <= inputs; ++n) ports = ports "in[" n "], "
      for (n = 1; n <= outputs; ++n) ports = ports "out[" n "]" (n < outputs ? ", " : "")
      print module " subject(" ports ");\ninitial begin"
      # A few stray steps, which the reset must undo.
      if (ports ~ /rst/) print "in = ~0; repeat (6) #1 clk = ~clk; rst = 1; #1 clk = 1; #1 clk = 0; rst = 0;"
    }
    { printf "in = %d\047b%s; #1 $display(\"%%b\", out); clk = 1; #1 clk = 0;\n", inputs, $0 }
    END { print "end endmodule" }' "$work/inputs" >"$work/bench.v"
  iverilog -g2012 -o "$work/bench" "$work/bench.v" "$1"
  vvp -n "$work/bench"
}

# The signals are the members of the two structs, in their order.
cat >"$work/driver.c" <<'END'
#include <stdio.h>
#include "machine.c"
int main(void) {
  union { controller_inputs named; _Bool bits[sizeof(controller_inputs)]; } in;
  union { controller_outputs named; _Bool bits[sizeof(controller_outputs)]; } out;
  controller_state state;
  char line[1000];
  controller_reset(&state);
  while (fgets(line, sizeof line, stdin)) {
    for (size_t n = 0; n < sizeof in; ++n) in.bits[n] = line[n] == '1';
    controller_step(&state, &in.named, &out.named);
    for (size_t n = 0; n < sizeof out; ++n) putchar('0' + out.bits[n]);
    putchar('\n');
  }
  return 0;
}
END

# Follows all states that the machine can be in. Its labels must be sums of products.
machine_allows() {
  [ "$(grep -c '^[01]*$' "$1")" = $steps ] || return 1
  paste "$work/inputs" "$1" | awk '
    function holds(label,    cubes, literals, c, l, failed) {
      if (label ~ /[(@]/) exit 1
      for (c = split(label, cubes, / \| /); c > 0; --c) {
        failed = 0
        for (l = split(cubes[c], literals, "&"); l > 0; --l) if (!(literals[l] in facts)) failed = 1
        if (!failed) return 1
      }
      return 0
    }
    BEGIN { now[0] }
    FNR == NR && $1 == "AP:" { signals = $2 }
    FNR == NR && $1 == "controllable-AP:" { for (n = 2; n <= NF; ++n) is_output[$n] }
    FNR == NR && $1 == "State:" { state = $2 }
    FNR == NR && /^\[/ { from[++edges] = state; to[edges] = $NF; label[edges] = substr($0, 2, index($0, "]") - 2) }
    FNR == NR { next }
    {
      split("", facts); split("", later); facts["t"]
      input = output = alive = 0
      for (n = 0; n < signals; ++n) {
        bit = n in is_output ? substr($2, ++output, 1) : substr($1, ++input, 1)
        facts[(bit == "1" ? "" : "!") n]
      }
      for (e = 1; e <= edges; ++e) if (from[e] in now && holds(label[e])) later[to[e]]
      split("", now)
      for (state in later) { now[state]; alive = 1 }
      if (!alive) exit 1
    }' "$work/machine.hoa" -
}

# try ARGUMENTS... The machine must have an input and an output.
try() {
  subject=$*
  # One run, since a circuit that is made on its own may behave unlike the machine.
  for extension in aig v c dot; do set -- "$@" --also "$work/machine.$extension"; done
  "$MINSYNTH" "$@" -q --jobs 1 --counter-strategy --name controller -o "$work/machine.hoa" >/dev/null ||
    [ $? = 1 ] || fail "no machine"
  read -r _ _ inputs latches outputs _ <"$work/machine.aig"
  awk -v width="$inputs" -v steps=$steps 'BEGIN {
    srand(1)
    for (; steps > 0; --steps) { for (n = 0; n < width; ++n) printf "%d", (rand() < 0.5); print "" }
  }' >"$work/inputs"

  run_verilog "$work/machine.v" controller "clk, rst, " >"$work/trace" || fail "Verilog is refused"
  machine_allows "$work/trace" || fail "the Verilog leaves the machine"

  flags="-std=c99 -pedantic -Wall -Wextra -Werror"
  # shellcheck disable=SC2086
  "$CC" $flags -ffreestanding -c "$work/machine.c" -o "$work/machine.o" &&
    "$CC" $flags "$work/driver.c" -o "$work/driver" || fail "C is refused"
  "$work/driver" <"$work/inputs" | cmp -s - "$work/trace" || fail "C and Verilog differ"

  rm -f "$work/abc.v"
  (cd "$work" && "$abc" -q "read_aiger machine.aig; short_names; write_verilog abc.v" >/dev/null)
  [ -f "$work/abc.v" ] || fail "ABC refuses the AIGER file"
  run_verilog "$work/abc.v" machine "$([ "$latches" = 0 ] || echo 'clk, ')" |
    cmp -s - "$work/trace" || fail "AIGER and Verilog differ"

  dot -Tsvg "$work/machine.dot" >"$work/machine.svg" 2>"$work/warnings" && [ ! -s "$work/warnings" ] ||
    fail "Graphviz complains"
  # One more edge points at the start.
  [ "$(grep -c 'class="edge"' "$work/machine.svg")" = $(($(grep -c '^\[' "$work/machine.hoa") + 1)) ] ||
    fail "the drawing has other transitions"
}

for name in arbiter burst lift traffic-light unrealizable; do try "specs/$name.tlsf"; done
try -f 'G (a <-> X X b) & G (c -> F d) & G (d -> X !d) & G (e <-> a ^ c)' --ins a,c
try -f 'G (r1 -> F g1) & G (r2 -> F g2) & G !(g1 & g2) & (!g1 W r1)' --ins r1,r2 --moore
try -f 'G (x <-> a & b)' --ins a,b,unused --outs x,idle

try -f 'G ("clk" <-> X "wire") & G ("rst" ^ "a b" <-> "a_b") & G ("int" & "*/" <-> X "state")
  & G ("<b>&amp;" | "g0" <-> "say \"hi\"\\") & G ("größe" <-> X "9??/") & G ("EOF" <-> !"`define")' \
  --ins 'clk,rst,"a b",int,"*/","<b>&amp;",g0,"größe",EOF'
for drawn in '&lt;b&gt;&amp;amp;' größe '&quot;\*/&quot;'; do
  grep -q "$drawn" "$work/machine.svg" || fail "the drawing lacks $drawn"
done

# The comparison itself can fail.
tr 01 10 <"$work/trace" >"$work/wrong"
if machine_allows "$work/wrong"; then fail "a wrong trace passes"; fi
echo "formats: all outside tools agree"
