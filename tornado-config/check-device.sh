#!/usr/bin/env bash
# For the owner of a GPU: runs the device tests on each named back end, then compares all devices
# with the CPU. Usage: tornado-config/check-device.sh BACKEND[:DEVICE]...
set -euo pipefail
cd "$(dirname "$0")/.."
source .ci/lib.sh
source tornado-config/launch.sh

fail() {
  echo "check-device: $1" >&2
  exit 2
}

(($#)) || fail "name the back ends to test, such as: opencl ptx, or opencl:1 for its device 1"
find_tornado_sdk || fail "no TornadoVM SDK was found; see docs/gpu.md"
JAVA_HOME=$(find_jdk 25) || fail "JDK 25 was not found; set JAVA_HOME"
export JAVA_HOME

for choice in "$@"; do
  [[ $choice =~ ^(opencl|ptx|cuda)(:([0-9]+))?$ ]] || fail "'$choice' is not opencl, ptx or cuda"
  mvn -B -q -pl sinkslot-tornado -am package -Dmaven.javadoc.skip -Ddevice.excluded= \
    -Dtest='io/sinkslot/tornado/**/*Test' -Dsurefire.failIfNoSpecifiedTests=false \
    -Ddevice.backend="${BASH_REMATCH[1]}" -Ddevice.number="${BASH_REMATCH[3]:-0}"
  echo "The device tests pass on $choice."
done

data=$(mktemp -d)
trap 'rm -rf "$data"' EXIT
./sinkslot generate half-moons --points 10000 --seed 1 --out "$data" >/dev/null
./sinkslot compare "$data"/source.csv "$data"/target.csv --weight-column weight
