#!/usr/bin/env bash
# Certified and exact transport through the command, in small heaps. NumPy checks each certificate
# from the written files.
set -euo pipefail
source .ci/lib.sh
need python3-numpy python3-scipy

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# prove HEAP STATUS GAP SOURCE TARGET OPTION...: solves, expects the status, and checks the proof.
prove() {
  local heap=$1 expected=$2 gap=$3 source=$4 target=$5 status=0
  shift 5
  JAVA_OPTS="-Xmx$heap ${java_options:-}" ./sinkslot "${command:-solve}" "$source" "$target" "$@" --cost "${cost:-euclidean}" --json \
    --plan "$work/plan.npz" --potentials "$work/potentials.npz" >"$work/result.json" || status=$?
  if ((status != expected)); then
    echo "${command:-solve} $* ended with status $status, not $expected" >&2
    return 1
  fi
  /usr/bin/python3 .ci/checks/check_certificate.py "$source" "$target" "$work" "$gap" "${cost:-euclidean}"
}

generated=("$work/source.csv" "$work/target.csv" --weight-column weight)

./sinkslot generate gaussian-3 --points 10000 --out "$work" >/dev/null
prove 512m 0 1e-10 "${generated[@]}" --method exact
prove 512m 0 0.001 "${generated[@]}" --gap 0.001 --power 1
prove 512m 3 inf "${generated[@]}" --gap 0.001 --max-iterations 2

cost=manhattan prove 512m 0 0.01 "${generated[@]}" --gap 0.01
cost=cosine prove 512m 0 0.01 "${generated[@]}" --gap 0.01

./sinkslot generate half-moons --points 4000 --out "$work" >/dev/null
cost=great-circle prove 512m 0 1e-10 "${generated[@]}" --method exact
prove 512m 0 0.01 "${generated[@]}" --gap 0.01 --power 0.5

./sinkslot generate eight-gaussians --points 1000000 --out "$work" >/dev/null
prove 4g 0 0.01 "${generated[@]}" --gap 0.01

cytometry=../shared/data/cytometry
if [[ -d $cytometry ]]; then
  # The front door, with no option, must run on every core and on the vector loops.
  command=distance java_options=-Dsinkslot.log=debug \
    prove 512m 0 0.01 "$cytometry/W2_1_values.csv" "$cytometry/FTV_1_values.csv" 2>"$work/log" ||
    { cat "$work/log" >&2 && exit 1; }
  grep -E "solved on $(nproc) threads?; loops: .*pricing vector" "$work/log" ||
    { cat "$work/log" >&2 && echo "distance did not run threaded and vectorised" >&2 && exit 1; }
else
  echo "skipped the cytometry samples: $cytometry is absent"
fi
