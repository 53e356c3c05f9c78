#!/usr/bin/env bash
# Compiles a back end against the release, and runs those classes on the present core.
set -euo pipefail

bin=${JAVA_HOME:+$JAVA_HOME/bin/}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mvn -B -q -Pcompatibility -pl sinkslot-core -am compile dependency:build-classpath \
  -DincludeScope=runtime -Dmdep.outputFile="$work/libraries"
"${bin}javac" -d "$work" -cp target/release/sinkslot-core/target/classes .ci/checks/released-backend/Relay.java
mkdir -p "$work/META-INF/services"
echo Relay >"$work/META-INF/services/io.sinkslot.backend.Backend"
"${bin}java" --add-modules jdk.incubator.vector -Dslf4j.internal.verbosity=error \
  -cp "$work:sinkslot-core/target/classes:$(cat "$work/libraries")" Relay
"${bin}java" -Dslf4j.internal.verbosity=error \
  -cp "$work:sinkslot-core/target/classes:$(cat "$work/libraries")" .ci/checks/released-backend/NewProblems.java
