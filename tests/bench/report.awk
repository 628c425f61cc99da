# The tables of the benchmark, over the rows that rows.awk has read.

function heading(title, columns,    rule) {
  rule = columns
  gsub(/[^|]+/, " --- ", rule)
  printf "\n## %s\n\n| %s |\n|%s|\n", title, columns, rule
}

function overview(    c, i, name, it, runs, count, seconds, peak, least, most, limit) {
  heading("Overview", "Configuration | Limit | Runs | Solved | Time on those | Peak memory")
  for (c = 1; c <= configurations; c++) {
    it = configuration_at[c]
    runs = count = seconds = peak = least = most = 0
    for (i = 1; i <= instances; i++) {
      name = instance[i]
      if (!((it, name) in has_row)) continue
      limit = got[it, name, "limit"] + 0
      if (!runs++ || limit < least) least = limit
      if (limit > most) most = limit
      if (got[it, name, "peak_mib"] + 0 > peak) peak = got[it, name, "peak_mib"] + 0
      if (solved(it, name)) { count++; seconds += got[it, name, "seconds"] }
    }
    printf "| %s | %s s | %d | %d | %.1f s | %d MiB |\n", it, least == most ? most : least " to " most, runs, count, seconds, peak
  }
}

function by_family(names,    name, count, c, i, columns, family, families, family_at, size, tally) {
  count = split(names, name, " ")
  for (c = 1; c <= count; c++) if (name[c] in was_run) columns = columns " | " name[c]
  if (columns == "") return
  for (i = 1; i <= instances; i++) {
    family = instance[i]
    sub(/\/.*/, "", family)
    if (!size[family]++) family_at[++families] = family
    size["all"]++
    for (c = 1; c <= count; c++) {
      tally[name[c], family] += solved(name[c], instance[i])
      tally[name[c], "all"] += solved(name[c], instance[i])
    }
  }
  family_at[++families] = "all"
  heading("Solved, by family", "Family | Instances" columns)
  for (i = 1; i <= families; i++) {
    printf "| %s | %d |", family_at[i], size[family_at[i]]
    for (c = 1; c <= count; c++) if (name[c] in was_run) printf " %d |", tally[name[c], family_at[i]]
    print ""
  }
}

function figure(c, name, kind) {
  if (!solved(c, name)) return "-"
  if (kind == "seconds") return got[c, name, kind]
  if (got[c, name, "outcome"] != "realizable") return "-"
  if (kind == "states") return got[c, name, kind]
  return known(got[c, name, "gates"]) ? got[c, name, "latches"] + got[c, name, "gates"] + 1 : "-"
}

# Times are summed; sizes get the geometric mean.
function compare(ours, peer, kind, title,    i, a, b, count, our_sum, peer_sum) {
  for (i = 1; i <= instances; i++) {
    a = figure(ours, instance[i], kind)
    b = figure(peer, instance[i], kind)
    if (!known(a) || !known(b)) continue
    count++
    our_sum += kind == "seconds" ? a : log(a)
    peer_sum += kind == "seconds" ? b : log(b)
  }
  if (!count) return
  if (kind != "seconds") { our_sum = exp(our_sum / count); peer_sum = exp(peer_sum / count) }
  printf "| %s | %s | %d | %.2f | %.2f | %.2f |\n", title, ours, count, our_sum, peer_sum, our_sum / peer_sum
}

function against(peer,    name, c, i, lost) {
  heading("On the instances that both solve", "Figure | Configuration | Instances | minsynth | " peer " | Ratio")
  split("auto auto-1 game symbolic auto-verified", name, " ")
  for (c = 1; c <= 5; c++) compare(name[c], peer, "seconds", "total seconds")
  for (c = 1; c <= 4; c++) compare(name[c], peer, "circuit", "latches + gates + 1, geometric mean")
  compare("auto-hoa", peer "-hoa", "states", "states, geometric mean")
  for (i = 1; i <= instances; i++) {
    if (solved(peer, instance[i]) && ("auto", instance[i]) in has_row && !solved("auto", instance[i])) lost = lost " " instance[i]
  }
  if (lost != "") print "\nSolved by " peer " and not by auto:" lost
}

function minima(    i, name, states, cycles, uncounted, their_states, their_cycles) {
  for (i = 1; i <= instances; i++) {
    name = instance[i]
    if (!(("cycle", name) in has_row)) continue
    states += got["cycle", name, "states_minimal"] == "true"
    cycles += got["cycle", name, "cycles_minimal"] == "true"
    uncounted += got["cycle", name, "cycles_minimal"] == "uncounted"
    their_states += known(want[name, "min_states"])
    their_cycles += known(want[name, "min_cycles"])
  }
  heading("Minima proved", "Minimum | cycle | baseline, as the corpus records it")
  printf "| states | %d | %d |\n| cycles | %d | %d |\n", states, their_states, cycles, their_cycles
  printf "| cycles, too many to count | %d | |\n", uncounted
}

# Each side is timed for the same result: both minima if the baseline proves both, else the states.
# Where we do not get there, our time is the limit, and the speed-up is only an upper bound.
function speed_ups(    i, name, ours, their_seconds, our_seconds, missed, misses, count, sum) {
  heading("Against the baseline", "Instance | Proved | Baseline | minsynth | Speed-up")
  for (i = 1; i <= instances; i++) {
    name = instance[i]
    if (!solved("baseline", name)) continue
    ours = got["baseline", name, "cycles_minimal"] == "true" ? "cycle" : "bounded"
    if (!((ours, name) in has_row)) continue
    missed = got[ours, name, "finished"] != "true"
    their_seconds = got["baseline", name, "seconds"]
    our_seconds = got[ours, name, missed ? "limit" : "seconds"]
    printf "| %s | %s | %.2f s | %s%.3f s | %s%.1f |\n", name, ours == "cycle" ? "states, cycles" : "states",
      their_seconds, missed ? "over " : "", our_seconds, missed ? "under " : "", their_seconds / our_seconds
    count++
    misses += missed
    sum += log(their_seconds / our_seconds)
  }
  if (count) printf "| geometric mean of %d | | | | %s%.1f |\n", count, misses ? "under " : "", exp(sum / count)
}

function fault(c, name, what) {
  printf "%s- %s, %s: %s\n", faults++ ? "" : "\n## Faults\n\n", c, name, what
}

function check_minimum(c, name, kind,    value, least) {
  value = got[c, name, kind]
  least = want[name, "min_" kind]
  if (!known(value) || !known(least)) return
  if (value + 0 < least + 0 || (got[c, name, kind "_minimal"] == "true" && value + 0 != least + 0)) {
    fault(c, name, value " " kind ", but the minimum is " least)
  }
}

# Where the corpus knows no verdict, the configurations must at least agree with each other.
function check_answers(    c, i, it, name, outcome, verdict) {
  for (i = 1; i <= instances; i++) {
    name = instance[i]
    verdict = want[name, "verdict"]
    for (c = 1; c <= configurations; c++) {
      it = configuration_at[c]
      outcome = got[it, name, "outcome"]
      if (outcome == "" || outcome == "unknown") continue
      if (outcome !~ /realizable/) { fault(it, name, outcome); continue }
      if (!known(verdict)) verdict = outcome
      if (outcome != verdict) fault(it, name, outcome ", but expected " verdict " (source: " want[name, "source"] ")")
      if (outcome != "realizable" || it ~ /ltlsynt/) continue
      check_minimum(it, name, "states")
      if (got[it, name, "states"] == want[name, "min_states"]) check_minimum(it, name, "cycles")
    }
  }
}

END {
  solvers = "auto auto-1 game symbolic auto-verified ltlsynt ltlsynt-best"
  overview()
  by_family(solvers)
  if ("ltlsynt" in was_run) against("ltlsynt")
  if ("ltlsynt-best" in was_run) against("ltlsynt-best")
  if ("cycle" in was_run) minima()
  if ("baseline" in was_run) speed_ups()
  check_answers()
  if (!faults) print "\nNo answer contradicts the corpus or another configuration."
  if ("auto" in was_run || "auto-1" in was_run || "game" in was_run) {
    draw_cactus(ENVIRON["RESULTS"] "/cactus.svg", solvers)
    print "The cactus plot is " ENVIRON["RESULTS"] "/cactus.svg."
  }
  exit faults > 0
}
