#!/bin/sh
# shards.sh PROGRAM: runs a GoogleTest program in SHARDS processes, by default one for each core.
set -eu
: "${SHARDS:=$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)}"
logs=$(mktemp -d)
trap 'rm -rf "$logs"' EXIT

shard=0
while [ $shard -lt "$SHARDS" ]; do
  { GTEST_TOTAL_SHARDS=$SHARDS GTEST_SHARD_INDEX=$shard "$1" --gtest_brief=1 >"$logs/$shard.log" 2>&1 ||
    touch "$logs/failed"; } &
  shard=$((shard + 1))
done
wait

cat "$logs"/*.log
awk '/^\[  PASSED  \]/ { passed += $4 } /^\[  FAILED  \] .*ms\)$/ { failed += 1 }
  END { print passed + 0 " passed, " failed + 0 " failed" }' "$logs"/*.log
[ ! -e "$logs/failed" ]
