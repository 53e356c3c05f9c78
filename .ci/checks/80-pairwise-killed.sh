#!/usr/bin/env bash
# Kills the pairwise command in the middle, repeats it, and compares with a run that was left alone.
set -euo pipefail

work=$(mktemp -d)
victim=
trap '[[ -z $victim ]] || kill -KILL "$victim" 2>/dev/null; rm -rf "$work"' EXIT

fail() {
  echo "pairwise: $1" >&2
  exit 1
}

for cloud in $(seq 10 39); do
  awk -v seed="$cloud" 'BEGIN { srand(seed); for (i = 0; i < 1500; i++) printf "%.6f,%.6f\n", rand() * seed, rand() * 20 }' \
    >"$work/cloud-$cloud.csv"
done
./sinkslot pairwise "$work"/cloud-*.csv --out "$work/whole.csv" >/dev/null

command=(./sinkslot pairwise "$work"/cloud-*.csv --out "$work/matrix.csv" --json)
checkpoint=$work/matrix.csv.checkpoint
"${command[@]}" >/dev/null &
victim=$!
# The header takes under 3 KB, so this is after some 100 of the 435 pairs.
until [[ -e $checkpoint ]] && (($(wc -c <"$checkpoint") > 6000)); do
  kill -0 "$victim" 2>/dev/null || fail "the run ended before it could be killed"
  sleep 0.05
done

kill -STOP "$victim"
"${command[@]}" 2>"$work/err" && fail "a second run shared the checkpoint"
grep -q 'another run' "$work/err" || fail "a second run said: $(cat "$work/err")"
kill -KILL "$victim"
wait "$victim" 2>/dev/null || true
victim=

header=$(sed '/^$/q' "$checkpoint" | wc -c)
finished=$((($(wc -c <"$checkpoint") - header) / 29))
((finished < 435)) || fail "the kill came too late"
"${command[@]}" >"$work/report"
grep -q "\"resumed\":$finished," "$work/report" || fail "not all $finished saved pairs were used"
cmp "$work/whole.csv" "$work/matrix.csv"
[[ ! -e $checkpoint ]] || fail "the checkpoint was left behind"
echo "pairwise: a run killed after $finished of 435 pairs resumed to the same matrix."
