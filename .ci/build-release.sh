#!/usr/bin/env bash
# build-release.sh COMMIT FOLDER: builds the library jars of an earlier commit, unless they are there.
set -euo pipefail
commit=$1 folder=$2

[[ ! -e $folder/built-$commit ]] || exit 0
if ! git cat-file -e "$commit^{commit}" 2>/dev/null; then
  echo "The release $commit is not in this clone's history; run git fetch --unshallow." >&2
  exit 1
fi
mkdir -p "$folder"
git archive "$commit" | tar -x -C "$folder"
cd "$folder"
# The build is over before the optimising compiler would pay.
MAVEN_OPTS="${MAVEN_OPTS:-} -XX:TieredStopAtLevel=1" \
  mvn -B -q -pl sinkslot-core,sinkslot-io,sinkslot-spark compile jar:jar
touch "built-$commit"
