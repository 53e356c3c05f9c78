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
need oclgrind gcc zip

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
clouds=("$data/source.csv" "$data/target.csv" --weight-column weight)

./sinkslot distance "${clouds[@]}" --backend opencl --json >/dev/null || fail "distance fails on OpenCL"
table=$(./sinkslot compare "${clouds[@]}" --backend opencl --device 0 --gap 1e-3)
echo "$table"
awk '$1 == "cost," && $4 < 1e-3 { good++ } $1 == "gap" && $3 <= 1e-3 { good++ } END { exit good != 2 }' <<<"$table" ||
  fail "OpenCL and the CPU prove different costs"
table=$(./sinkslot compare "${clouds[@]}" --backend opencl --device 0 --method dense --tolerance 1e-5)
echo "$table"
awk '$1 == "objective," && $4 < 1e-6 { good++ } $1 == "gradient," && $4 < 1e-3 { good++ } END { exit good != 2 }' <<<"$table" ||
  fail "OpenCL and the CPU disagree on dense Sinkhorn"

# refused PATTERN ARGUMENT...: a solve on OpenCL ends with status 2, and its message matches the pattern.
refused() {
  local pattern=$1 message status=0
  shift
  message=$(./sinkslot solve "${clouds[@]}" --backend opencl "$@" 2>&1 >/dev/null) || status=$?
  ((status == 2)) && grep -q "$pattern" <<<"$message" || fail "expected '$pattern', but status $status: $message"
}
JAVA_OPTS=-Dtornado.device.memory=4MB refused 'this job needs'

# Later SDKs have no JNI libraries. This one is laid out like them, and finds ours elsewhere.
later=$data/sdk
mkdir -p "$later"/{etc,lib,share/java}
cp -RL "$TORNADOVM_HOME"/share/java/{tornado,graalJars} "$later/share/java"
echo version=8.2.0-jdk22plus >"$later/etc/tornado.release"
sed "s|\${TORNADOVM_HOME}/lib|$TORNADOVM_HOME/lib|" "$(tornado_argfile)" >"$later/tornado-argfile.template"
TORNADOVM_HOME=$later ./sinkslot devices | grep '^opencl  *device 0.*8.2.0-jdk22plus is untested' ||
  fail "an SDK without JNI libraries is not tried"
remedy='TornadoVM 8.2.0-jdk22plus.*install TornadoVM 5.2.0-jdk25'
zip -qd "$later"/share/java/tornado/tornado-api-*.jar '*/WorkerGrid1D.class'
TORNADOVM_HOME=$later refused "$remedy"
echo '--add-modules tornado.absent' >>"$later/tornado-argfile.template"
TORNADOVM_HOME=$later refused "$remedy"

cytometry=../shared/data/cytometry
if [[ -d $cytometry ]]; then
  agree "$cytometry/W2_1_values.csv" "$cytometry/FTV_1_values.csv"
else
  echo "device: the cytometry pair was NOT compared: $cytometry is absent."
fi
