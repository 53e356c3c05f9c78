# The DJL module: native memory over 10,000 steps, and the example through the launcher.
set -euo pipefail
source .ci/lib.sh

need fonts-dejavu-core
out=$(mktemp -d)
trap 'rm -rf "$out"' EXIT
export DJL_OFFLINE=true OPT_OUT_TRACKING=true

mvn -B -q -pl sinkslot-djl -am test -Dtest=LongTraining -Dsurefire.failIfNoSpecifiedTests=false \
  '-Dtest.jvm.arguments=-Xms64m -Xmx64m -XX:+AlwaysPreTouch -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dai.djl.pytorch.num_threads=1' |
  tee "$out/memory.txt"
grep -q '^10,000 steps grew' "$out/memory.txt"

# "... 4.1 before, 0.05 after; 0.04 for a sample of the data itself"
./sinkslot example train-generator --out "$out" | tee "$out/generator.txt"
awk '/^exact/ { near = $9 < $7 / 10 && $9 < 2 * $11 } END { exit !near }' "$out/generator.txt"
test -s "$out/generator.png"

# The other examples are built without DJL.
./sinkslot example --help >/dev/null
if compgen -G 'target/launcher/examples.*/*pytorch*'; then
  exit 1
fi
