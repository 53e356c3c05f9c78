#!/usr/bin/env bash
# Unbalanced and partial certificates from the written files, and the accuracy of transferred labels.
set -euo pipefail
source .ci/lib.sh
need python3-numpy python3-scipy

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export JAVA_OPTS=-Xmx512m

# prove GAP COST OPTION...: solves the generated clouds, and checks the proof.
prove() {
  local gap=$1 cost=$2 clouds=("$work/source.csv" "$work/target.csv")
  shift 2
  ./sinkslot distance "${clouds[@]}" --weight-column weight --cost "$cost" "$@" --json \
    --plan "$work/plan.npz" --potentials "$work/potentials.npz" >"$work/result.json"
  /usr/bin/python3 .ci/checks/check_certificate.py "${clouds[@]}" "$work" "$gap" "$cost" "$@"
}

./sinkslot generate eight-gaussians --points 10000 --out "$work" >/dev/null
prove 0.01 euclidean --unbalanced 5
prove 0.01 manhattan --unbalanced inf,2
prove 0.01 euclidean --partial 0.8
./sinkslot generate gaussian-3 --points 2000 --out "$work" >/dev/null
awk -F, -v OFS=, 'NR > 1 { $NF = 1 + NR % 3 } NR <= 1500' "$work/source.csv" >"$work/counts.csv"
awk -F, -v OFS=, 'NR > 1 { $NF = 1 } 1' "$work/target.csv" >"$work/ones.csv"
mv "$work/counts.csv" "$work/source.csv"
mv "$work/ones.csv" "$work/target.csv"
prove 1e-8 euclidean --gap 1e-8 --unbalanced 1,3 --no-normalise
prove 1e-9 cosine --method exact --partial 1200 --no-normalise

/usr/bin/python3 .ci/checks/check_transfer.py "$work" ../shared/data/cytometry
