# The archive runs from anywhere, and an outside project builds against the installed library.
set -euo pipefail
source .ci/lib.sh
need unzip shellcheck

root=$PWD
version=$(sed -n 's|^  <version>\(.*\)</version>|\1|p' pom.xml)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
fail() {
  echo "install: $*" >&2
  exit 1
}

shellcheck --severity=warning --exclude=SC2034,SC2154 sinkslot sinkslot-dist/src/main/bin/sinkslot
shellcheck --severity=warning --exclude=SC2034 --shell=sh sinkslot-dist/src/main/libexec/*.sh
shellcheck --severity=warning --exclude=SC2034,SC2154 --shell=bash sinkslot-dist/src/main/libexec/*.bash

for library in core io; do
  for kind in sources javadoc; do
    jar=sinkslot-$library/target/sinkslot-$library-$version-$kind.jar
    [[ $(unzip -Z1 "$jar") =~ (PointCloud|CloudReader)\.(java|html) ]] || fail "$jar lacks the API"
  done
done

mkdir -p "$scratch/my programs" "$scratch/bin" "$scratch/mes données"
tar -xzf "sinkslot-dist/target/sinkslot-$version.tar.gz" -C "$scratch/my programs"
home="$scratch/my programs/sinkslot-$version"
unzip -p "sinkslot-dist/target/sinkslot-$version.zip" "sinkslot-$version/bin/sinkslot.cmd" >"$scratch/cmd"
grep -q $'Main %\\*\r$' "$scratch/cmd" || fail "the zip has no Windows launcher with Windows line ends"
ln -s "$home/bin/sinkslot" "$scratch/bin/sinkslot"
cd "$scratch"
printf '0\n1\n2\n5\n' >"mes données/a.csv"
printf '8\n3\n5\n4\n' >"mes données/b.csv"
installed() {
  env -i PATH="$scratch/bin:$PATH" HOME="$scratch/my home" "$@"
}
solves() {
  installed "$@" sinkslot solve "mes données/a.csv" - --json <"mes données/b.csv" 2>err |
    grep -Eq '"cost":(9\.0|8\.999)' || fail "no solve with $*: $(cat err)"
}

[[ $(installed sinkslot --version 2>err) == "sinkslot $version" ]] || fail "--version: $(cat err)"
solves JAVA_OPTS=-Xlog:class+load:file=loaded
# JDK 17 archives no class of a jar with a blank in its path; this one is not in its own archive.
grep -q 'java.io.PushbackInputStream source: shared objects file' loaded || fail "the start-up cache is not used"
solves HOME=/dev/null
if jdk25=$(find_jdk 25); then
  solves JAVA_HOME="$jdk25"
fi
if [[ -d $home/lib/device && ${TORNADOVM_HOME:-} ]]; then
  installed TORNADOVM_HOME="$TORNADOVM_HOME" JAVA_HOME="${JAVA_HOME:-}" sinkslot solve "mes données/a.csv" \
    "mes données/b.csv" --backend opencl --json 2>err | grep -q '"backend":"opencl"' ||
    fail "no solve on OpenCL: $(cat err)"
fi
installed bash -c 'source "$1" && complete -p sinkslot && declare -f' - \
  "$home/share/bash-completion/completions/sinkslot" >completion
grep -q -- --weight-column completion || fail "completion does not know the options"

# The user's own repository serves as a remote one, so it gains no SinkSLOT and little is downloaded.
cp -r "$root/sinkslot-dist/src/check/consumer" .
cd consumer
maven() {
  mvn -B -q -gs ../settings.xml -Dmaven.repo.local="$scratch/repository" -Dsinkslot.version="$version" "$@"
}
cat >../settings.xml <<XML
<settings>
  <profiles><profile><id>cache</id>
    <repositories><repository><id>cache</id><url>file://$HOME/.m2/repository</url></repository></repositories>
    <pluginRepositories><pluginRepository><id>cache</id><url>file://$HOME/.m2/repository</url></pluginRepository></pluginRepositories>
  </profile></profiles>
  <activeProfiles><activeProfile>cache</activeProfile></activeProfiles>
</settings>
XML
install=org.apache.maven.plugins:maven-install-plugin:3.2.0:install-file
maven $install -Dfile="$root/pom.xml" -DpomFile="$root/pom.xml"
maven $install -Dfile="$root/sinkslot-core/target/sinkslot-core-$version.jar" -DpomFile="$root/sinkslot-core/pom.xml"
maven compile dependency:build-classpath -Dmdep.outputFile=libraries
path=target/classes:$(cat libraries)
prints() {
  [[ $(java "${@:2}" 2>err) == "$1" ]] || fail "java ${*:2} did not print '$1': $(cat err)"
}
prints "9.0 on the module path" --add-modules jdk.incubator.vector -p "$path" -m consumer/consumer.Shift
prints "9.0 on the module path" -p "$path" -m consumer/consumer.Shift
rm -r src/main/java/module-info.java target
maven compile
prints "9.0 on the class path" --add-modules jdk.incubator.vector -cp "$path" consumer.Shift

echo "install: the archive and the library work elsewhere"
