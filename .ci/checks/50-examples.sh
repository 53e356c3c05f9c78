# The examples, the flow and the plot on real files, through the launcher.
set -euo pipefail
source .ci/lib.sh

data=../shared/data
if [[ ! -d $data ]]; then
  echo "Skipped: the examples on real data need $data."
  exit 0
fi
need fonts-dejavu-core
out=$(mktemp -d)
trap 'rm -rf "$out"' EXIT

# expect FILE PATTERN CONDITION: the percentage on the matching line, as x, must meet the condition.
expect() {
  local x
  x=$(grep -- "$2" "$1" | grep -o '[0-9.]*%' | tr -d %)
  awk -v x="$x" "BEGIN { exit !($3) }" || { echo "$2: $x% does not meet $3" >&2 && return 1; }
}

./sinkslot example gradient-flow "$data"/images/density_{a,b}.png --out "$out" | tee "$out/flow.txt"
expect "$out/flow.txt" 'step 50' 'x < 1'

./sinkslot example colour-transfer "$data"/images/ocean_{day,sunset}.jpg --out "$out" | tee "$out/colour.txt"
grep -q '^669,000 pixels' "$out/colour.txt"
grep -q 'converged=true' "$out/colour.txt"
test -s "$out/recoloured.png"

./sinkslot example label-transfer "$data"/cytometry/{W2_1,FTV_1}_{values,clust}.csv --out "$out" | tee "$out/labels.txt"
expect "$out/labels.txt" 'accuracy of transport' 'x > 83'
expect "$out/labels.txt" 'accuracy of nearest' 'x > 90 && x < 91'

./sinkslot example shape-interpolation "$data"/images/density_{a,b}.png --out "$out" | tee "$out/shapes.txt"
test "$(grep -c ', settled' "$out/shapes.txt")" -eq 3

./sinkslot flow "$data"/cytometry/{W2_1,FTV_1}_values.csv --slices 16 --steps 3 --step-size 0.2 \
  --out "$out/moved.csv" --animation "$out/cells.gif"
test "$(wc -l <"$out/moved.csv")" -eq 31343
test -s "$out/cells.gif"
