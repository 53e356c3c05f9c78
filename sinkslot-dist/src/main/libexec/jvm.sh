# Finds and starts the JVM, for ./sinkslot and for the archive's bin/sinkslot. POSIX sh.

# Under the C locale the JVM cannot open a file whose name is not ASCII. macOS has no such trouble.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) [ -d /System/Library ] || export LC_ALL=C.UTF-8 ;;
esac

# java_fits HOME OLDEST NEWEST TOOL: whether HOME is a Java of those versions that has bin/TOOL.
java_fits() {
  [ -x "$1/bin/$4" ] && [ -r "$1/release" ] || return 1
  while IFS='="' read -r key _ version _; do
    if [ "$key" = JAVA_VERSION ]; then
      version=${version%%[!0-9]*}
      [ "${version:-0}" -ge "$2" ] && [ "$version" -le "$3" ]
      return
    fi
  done <"$1/release"
  return 1
}

# find_java OLDEST NEWEST TOOL: sets java_home to the first Java that fits, or returns 1.
find_java() {
  java_home=${JAVA_HOME:-}
  java_fits "$java_home" "$@" && return
  if on_path=$(command -v java); then
    java_home=$(readlink -f "$on_path" 2>/dev/null) || java_home=$on_path
    java_home=${java_home%/bin/java}
    if [ ! -r "$java_home/release" ]; then
      # A version manager's shim, or the stub of macOS: only the JVM knows where it lives.
      java_home=$(java -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java.home = //p')
    fi
    java_fits "$java_home" "$@" && return
  fi
  for java_home in /usr/lib/jvm/* "${SDKMAN_DIR:-${HOME:-}/.sdkman}"/candidates/java/* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home; do
    java_fits "$java_home" "$@" && return
  done
  return 1
}

# require_java TOOL: sets java_home to a Java 17 or newer, or exits.
require_java() {
  find_java 17 999 "$1" && return
  echo "sinkslot: no JDK 17 or newer was found. Install one, or point JAVA_HOME at it." >&2
  exit 1
}

# wants_device ARGUMENT...: whether this command line can use a TornadoVM back end.
wants_device() {
  case "${1:-} ${2:-}" in
    'devices '* | 'compare '* | 'bench device' | 'example backends') return 0 ;;
  esac
  previous=
  for argument in "$@"; do
    case $previous=$argument in
      --backend=[Cc][Pp][Uu] | *=--backend=[Cc][Pp][Uu]) ;;
      --backend=* | *=--backend=*) return 0 ;;
    esac
    previous=$argument
  done
  return 1
}

# use_jars FOLDER: appends the jars of a folder to class_path.
use_jars() {
  jar_folder=$1
  for jar in "$jar_folder"/*.jar; do
    class_path=${class_path:+$class_path:}$jar
  done
}

# run_java ARGUMENT...: becomes the JVM. Its own warnings would go to stdout, among the results.
run_java() {
  terminal=false
  [ -t 2 ] && terminal=true
  exec "$java_home/bin/java" --add-modules jdk.incubator.vector -Djava.awt.headless=true \
    -XX:MaxRAMPercentage=75 -Xlog:disable '-Xlog:all=warning,cds*=off:stderr' \
    "-Dsinkslot.terminal=$terminal" -cp "$class_path" "$@"
}

# startup_cache FOLDER: sets cache_flag to share the classes that a solve loads, which are archived
# in the folder on first use. Where that fails, the command only starts more slowly.
startup_cache() {
  cache_flag=-Xshare:auto
  [ "${SINKSLOT_CACHE:-}" != off ] && mkdir -p "$1" 2>/dev/null || return 0
  # shellcheck disable=SC2012 # An archive suits one JVM and one copy of the jars, dates included.
  key=$(LC_ALL=C TZ=UTC ls -lLi "$java_home/lib/modules" "$jar_folder"/*.jar 2>&1 | cksum)
  archive=$1/start-${key%% *}.jsa
  if [ ! -e "$archive" ] && printf 'x,y\n0,1\n2,4\n3,7\n' 2>/dev/null >"$1/points-$$.csv"; then
    find "$1" -name 'start-*.jsa*' -mtime +30 -exec rm -f {} +
    # An empty archive stands for a JVM that cannot make one, so that it is not tried each time.
    (run_java "-XX:ArchiveClassesAtExit=$archive.$$" io.sinkslot.cli.Main solve \
      "$1/points-$$.csv" "$1/points-$$.csv" --json) </dev/null >/dev/null 2>&1 &&
      mv -f "$archive.$$" "$archive" 2>/dev/null || true 2>/dev/null >>"$archive"
    rm -f "$1/points-$$.csv" "$archive.$$"
  fi
  [ -s "$archive" ] && cache_flag=-XX:SharedArchiveFile=$archive
}
