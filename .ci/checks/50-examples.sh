# The examples, the flow and the plot on real files, through the launcher.
set -euo pipefail
source .ci/lib.sh

need fonts-dejavu-core
out=$(mktemp -d)
trap 'rm -rf "$out"' EXIT

# On a system with no font, a plot is refused with the remedy.
echo '<fontconfig/>' >"$out/fonts.conf"
printf '0\n2\n' >"$out/line.csv"
status=0
FONTCONFIG_FILE=$out/fonts.conf JAVA_OPTS=-Duser.home=$out/home \
  ./sinkslot solve "$out/line.csv" "$out/line.csv" --plot "$out/line.png" >/dev/null 2>"$out/fonts.txt" || status=$?
test "$status" -eq 2
grep -q 'needs a font' "$out/fonts.txt"

data=../shared/data
if [[ ! -d $data ]]; then
  echo "Skipped: the examples on real data need $data."
  exit 0
fi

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
expect "$out/labels.txt" 'accuracy of transport' 'x > 91'
expect "$out/labels.txt" 'accuracy of nearest' 'x > 90 && x < 91'

./sinkslot example shape-interpolation "$data"/images/density_{a,b}.png --out "$out" | tee "$out/shapes.txt"
test "$(grep -c ', settled' "$out/shapes.txt")" -eq 3

./sinkslot flow "$data"/cytometry/{W2_1,FTV_1}_values.csv --slices 16 --steps 3 --step-size 0.2 \
  --out "$out/moved.csv" --animation "$out/cells.gif"
test "$(wc -l <"$out/moved.csv")" -eq 31343
test -s "$out/cells.gif"
