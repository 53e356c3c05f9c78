# The installed archive reads each field's real files as an independent reader did, in every command.
set -euo pipefail
source .ci/lib.sh

data=$PWD/../shared/data/formats
if [[ ! -d $data ]]; then
  echo "Skipped: the real files need $data."
  exit 0
fi
root=$PWD
version=$(sed -n 's|^  <version>\(.*\)</version>|\1|p' pom.xml)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
tar -xzf "sinkslot-dist/target/sinkslot-$version.tar.gz" -C "$scratch"
cd "$scratch"
home=$scratch/sinkslot-$version
export SINKSLOT_CACHE=off

fail() {
  echo "formats: $*" >&2
  exit 1
}
# prints PATTERN ARGUMENT...: the command ends well, prints this, and leaves no library's warning.
prints() {
  "$home/bin/sinkslot" "${@:2}" >out 2>err || fail "${*:2}: $(cat err)"
  grep -Eq -- "$1" out || fail "${*:2} did not print $1: $(cat out)"
  ! grep -v 'incubator' err | grep -Eq 'WARNING|SLF4J|jhdf' || fail "${*:2}: $(cat err)"
}

# On the module path, which also shows that the formats' libraries resolve there.
modules=$(find "$home/lib" -maxdepth 1 -name '*.jar' ! -name 'sinkslot-cli*' | paste -sd:)
java -p "$modules" --add-modules io.sinkslot.io -Xmx256m -Dorg.slf4j.simpleLogger.defaultLogLevel=error \
  "$root/sinkslot-dist/src/check/Manifest.java" "$data"

cells=("$data"/moscot-temporal.h5ad{,} --source-where day=10 --target-where day=10.5)
JAVA_OPTS=-Xlog:class+load:file=h5ad.classes prints '"n":85,"m":81' distance "${cells[@]}" --plan plan.mtx --json
grep -q '^250 250 ' plan.mtx || fail "the plan has not the rows of the file"
JAVA_OPTS=-Xlog:class+load:file=fcs.classes prints '"n":11585,"m":11585,"dimension":4' \
  solve "$data"/fortessa.fcs{,} --compensate --arcsinh 150 --columns 7-10 --method sliced --slices 2 --json
grep -q ' io\.jhdf\.' h5ad.classes || fail "the log of classes does not show jHDF"
! grep -E ' (io\.jhdf|org\.apache|io\.airlift|com\.ning|org\.brotli|com\.github\.mreutegg)\.' fcs.classes ||
  fail "FCS loads the libraries of other formats"

prints '"cost":0\.0,' distance "$data/simple.laz" - --json < <(gzip -c "$data/simple.las")
prints '"n":397,"m":502,"dimension":3' distance "$data"/{bun0.pcd,fuze_ascii.ply} --json
prints 'wrote|matrix' pairwise "$data"/{bunny.pcd,cube.OBJ,wallhole.obj,simple.las} --distance --standardise --out all.csv
[[ $(wc -l <all.csv) -eq 5 ]] || fail "pairwise wrote $(cat all.csv)"
prints . flow "$data"/anndataR-example.h5ad/obsm/X_umap{,} --source-where leiden=0 --target-where leiden=1 \
  --steps 2 --step-size 0.1 --out moved.csv
grep -q '^Cell0' moved.csv || fail "the flow lost the cells' names"
prints . align "$data"/{bun0.pcd,wallhole.obj} --by rigid
prints . transfer "${cells[@]}" --labels cell_type --out labels.csv
[[ $(wc -l <labels.csv) -eq 82 ]] || fail "transfer wrote $(cat labels.csv)"

# The codecs use an API of which later JDKs warn.
JAVA_HOME=$(find_jdk 25 || echo "${JAVA_HOME:-}") prints '"n":2,"m":8' \
  distance "$data"/alltypes_plain{.snappy,}.parquet --columns float_col,double_col --json

echo "formats: every row of the manifest holds"
