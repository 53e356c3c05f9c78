# The README's first command, and a solve of real files as R saved them.
set -euo pipefail
source .ci/lib.sh
need jq

./sinkslot demo

cells=../shared/data/cytometry
if [[ ! -d $cells ]]; then
  echo "Skipped the cytometry pair: $cells is absent."
  exit 0
fi
./sinkslot solve "$cells/W2_1_values.csv" "$cells/FTV_1_values.csv" --json |
  jq -ce '., (.n == 31342 and .m == 21900 and .dimension == 7 and .converged and .marginal_error <= 1e-3)'
