# The installed command starts from its cache on each JDK, and survives one that is unusable.
set -euo pipefail
source .ci/lib.sh

version=$(sed -n 's|^  <version>\(.*\)</version>|\1|p' pom.xml)
scratch=$(mktemp -d)
trap 'chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT
chmod a+rx "$scratch"
tar -xzf "sinkslot-dist/target/sinkslot-$version.tar.gz" -C "$scratch"
home=$scratch/sinkslot-$version
cd "$scratch"
printf '0\n1\n2\n5\n' >a.csv
printf '8\n3\n5\n4\n' >b.csv
install -m a=rw /dev/null loaded
user=()

fail() {
  echo "start-up: $jdk: $*" >&2
  exit 1
}
# solves CASE: the command prints the answer and nothing else.
solves() {
  "${user[@]}" env -i PATH="$PATH" JAVA_HOME="$jdk" XDG_CACHE_HOME="$caches" \
    JAVA_OPTS="-Xlog:class+load:file=loaded::filecount=0 ${2:-}" \
    "$home/bin/sinkslot" distance a.csv b.csv --json >out 2>err || fail "$1: $(cat out err)"
  [[ $(cat out) =~ ^\{.*\"cost\":9\.0.*\}$ && ! -s err ]] || fail "$1: $(cat out err)"
}
from_cache() {
  solves "$1"
  grep -q 'io.sinkslot.cli.Main source: shared objects file' loaded || fail "$1: the cache is not used"
}
# Overwrites the middle of the archive, and keeps its size and date.
damage() {
  local archive=("$caches"/sinkslot/*.jsa)
  touch -r "${archive[0]}" date
  chmod u+w "${archive[0]}"
  head -c 4M /dev/zero | tr '\0' '\377' | dd of="${archive[0]}" bs=1M seek=1 conv=notrunc status=none
  touch -r date "${archive[0]}"
}
# Permissions do not hold for root.
read_only() {
  chmod -R a+rX,a-w "$caches"
  ((EUID != 0)) || user=(setpriv --reuid=65534 --regid=65534 --clear-groups)
  "$@"
  user=()
  chmod -R u+w "$caches"
}

checked=0
for release in 17 25; do
  jdk=$(find_jdk $release) || continue
  caches=$scratch/cache-$release
  from_cache "a first run"
  solves "other flags" "-XX:+UseSerialGC -Xmx40g"
  env -i PATH="$PATH" JAVA_HOME="$jdk" XDG_CACHE_HOME="$caches" \
    "$home/bin/sinkslot" devices | grep -q 'Vector API' || fail "the Vector API is not loaded late"
  env -i PATH="$PATH" JAVA_HOME="$jdk" XDG_CACHE_HOME="$caches" JAVA_OPTS=-Dsinkslot.log=debug \
    "$home/bin/sinkslot" solve a.csv b.csv >out 2>err
  grep -q '^DEBUG solved on' err && ! grep -q DEBUG out || fail "the log is not on stderr: $(cat out err)"
  read_only from_cache "a read-only cache"
  damage
  read_only solves "a damaged, read-only cache"
  from_cache "a damaged cache"
  touch "$home/lib/sinkslot-cli-$version.jar"
  read_only solves "a stale, read-only cache"
  ((release == 25)) || from_cache "a stale cache"
  checked=$((checked + 1))
done
((checked > 0)) || { echo "start-up: neither JDK 17 nor JDK 25 is installed" >&2 && exit 1; }

echo "start-up: the cache is used, and an unusable one does no harm, on $checked JDKs"
