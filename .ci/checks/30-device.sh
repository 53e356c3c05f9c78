#!/usr/bin/env bash
# The device back end on PoCL: lint, every test including the slow ones, and the commands.
set -euo pipefail
source .ci/lib.sh
source tornado-config/launch.sh

fail() {
  echo "device: $1" >&2
  exit 1
}

need pocl-opencl-icd ocl-icd-libopencl1
if ! find_tornado_sdk; then
  echo "device: sinkslot-tornado was NOT tested: there is no TornadoVM SDK (see docs/gpu.md)."
  exit 0
fi
JAVA_HOME=$(find_jdk 25) || fail "there is a TornadoVM SDK but no JDK 25, so the device tests cannot run"
export JAVA_HOME
need oclgrind gcc

# The other modules' format is checked on JDK 17, where their formatter runs.
mvn -B -q -pl sinkslot-tornado spotless:check
reports=sinkslot-tornado/target/surefire-reports
tests=(-Dtest='io/sinkslot/tornado/**/*Test' -Dsurefire.failIfNoSpecifiedTests=false -Ddevice.excluded=)
rm -rf "$reports"
mvn -B -Plint -pl sinkslot-tornado -am package -Dspotless.check.skip -Dmaven.javadoc.skip "${tests[@]}" 2>&1 |
  awk '!/^\[INFO\]/ || /Tests run/'

# Only NVIDIA's tools and drivers may be absent.
while IFS= read -r source; do
  name=$(basename "$source" .java)
  report=$(compgen -G "$reports/TEST-*.$name.xml") && grep -q '<testcase' "$report" || fail "$name did not run"
  if grep -q '<skipped' "$report"; then
    [[ $name == NvidiaCompilationTest ]] || fail "$name skipped a test"
    echo "device: NOT compiled for NVIDIA: $(grep -o -m2 'TestAbortedException: .*' "$report" | paste -sd ';')"
  fi
done < <(find sinkslot-tornado/src/test -name '*Test.java')

./sinkslot devices | grep '^opencl  *device 0' || fail "the launcher finds no OpenCL device"

# agree SOURCE TARGET [OPTION...]: both back ends converge, on one support, to the same answer.
# They stop at different iterates; the objective's error is of second order in the marginal error,
# and the plan's is that error times the problem's condition, taken here to be at most 100.
agree() {
  local table
  table=$(./sinkslot compare "$@" --backend opencl --device 0 --tolerance 1e-5)
  echo "$table"
  awk '$1 == "entries" && $2 == $3 { good++ }
       $1 == "objective," && $4 < 1e-6 { good++ }
       $1 == "cost," && $4 < 1e-4 { good++ }
       $1 == "plan," && $4 < 1e-3 { good++ }
       END { exit good != 4 }' <<<"$table" || fail "OpenCL and the CPU disagree on $1"
}

data=$(mktemp -d)
trap 'rm -rf "$data"' EXIT
./sinkslot generate half-moons --points 1000 --seed 1 --out "$data" >/dev/null
agree "$data/source.csv" "$data/target.csv" --weight-column weight

cytometry=../shared/data/cytometry
if [[ -d $cytometry ]]; then
  agree "$cytometry/W2_1_values.csv" "$cytometry/FTV_1_values.csv"
else
  echo "device: the cytometry pair was NOT compared: $cytometry is absent."
fi
