#!/usr/bin/env bash
# For the owner of a GPU: tests each named device, times every method on it beside the CPU, and ends
# in a report to paste. With no name, it takes device 0 of every back end of the SDK.
#
# Usage: [POINTS=10000] [TESTS=pattern] tornado-config/check-device.sh [BACKEND[:DEVICE]...]
set -euo pipefail
cd "$(dirname "$0")/.."
source .ci/lib.sh
source tornado-config/launch.sh

fail() {
  echo "check-device: $1" >&2
  exit 2
}

find_tornado_sdk || fail "no TornadoVM SDK was found; see docs/gpu.md"
JAVA_HOME=$(find_jdk 25) || fail "JDK 25 was not found; set JAVA_HOME"
export JAVA_HOME
# shellcheck disable=SC2046 # The names are single words.
(($#)) || set -- $(tornado_backends)
(($#)) || fail "the SDK lists no back end; name one, such as opencl, or opencl:1 for its device 1"
for choice in "$@"; do
  [[ $choice =~ ^(opencl|ptx|cuda|metal)(:[0-9]+)?$ ]] || fail "'$choice' is not opencl, ptx, cuda or metal"
done

points=${POINTS:-10000}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
report=$work/report
failures=0

# step TITLE COMMAND...: adds a command's output to the report. A failure is noted, and the rest goes on.
step() {
  local title=$1 verdict=passed
  shift
  echo "check-device: $title ..." >&2
  "$@" >"$work/output" 2>&1 </dev/null || verdict=FAILED failures=$((failures + 1))
  printf '\n### %s: %s\n\n```\n%s\n```\n' "$title" "$verdict" "$(grep -v '^WARNING: ' "$work/output" | tail -n 60)" >>"$report"
}

# The slow tests are left out: they run on PoCL and on driver doubles, and tell nothing of this device.
device_tests() {
  mvn -B -pl sinkslot-tornado -am test -Dtest="${TESTS:-io/sinkslot/tornado/**/*Test}" \
    -Dsurefire.failIfNoSpecifiedTests=false -Ddevice.backend="$1" -Ddevice.number="$2" 2>&1 |
    awk '/Tests run|ERROR/ { print substr($0, 1, 240) }'
}

cat >"$report" <<END
## SinkSLOT device report

- SinkSLOT: $(git describe --always --dirty 2>/dev/null || echo unknown)
- TornadoVM: $(tornado_version)
- Java: $("$JAVA_HOME/bin/java" -version 2>&1 | head -n 1)
- System: $(uname -srm)
END
step devices ./sinkslot devices
for data in half-moons gaussian-64; do
  ./sinkslot generate "$data" --points "$points" --seed 1 --out "$work/$data" >/dev/null
done
moons=("$work"/half-moons/{source,target}.csv --weight-column weight)
wide=("$work"/gaussian-64/{source,target}.csv --weight-column weight)

for choice in "$@"; do
  backend=${choice%:*} number=0
  [[ $choice == *:* ]] && number=${choice#*:}
  on=(--backend "$backend" --device "$number")
  step "$choice, tests" device_tests "$backend" "$number"
  step "$choice, SinkSLOT on half-moons" ./sinkslot compare "${moons[@]}" "${on[@]}"
  step "$choice, dense Sinkhorn on half-moons" ./sinkslot compare "${moons[@]}" "${on[@]}" --method dense
  step "$choice, a proof on gaussian-64" ./sinkslot compare "${wide[@]}" "${on[@]}" --gap 0.01
  step "$choice, counts" ./sinkslot bench device "${on[@]}" --points "$points"
done

printf '\n----- Paste from here -----\n\n'
cat "$report"
printf '\nSteps that failed: %d\n' "$failures"
((failures == 0))
