# Finds and starts the JVM, for ./sinkslot and for the archive's bin/sinkslot. POSIX sh.

# Under the C locale the JVM cannot open a file whose name is not ASCII. macOS has no such trouble.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) [ -d /System/Library ] || export LC_ALL=C.UTF-8 ;;
esac

# java_fits HOME OLDEST NEWEST TOOL: whether HOME is a Java of those versions that has bin/TOOL.
java_fits() {
  [ -x "$1/bin/$4" ] && [ -r "$1/release" ] || return 1
  while IFS='="' read -r key _ java_version _; do
    if [ "$key" = JAVA_VERSION ]; then
      java_version=${java_version%%[!0-9]*}
      [ "${java_version:-0}" -ge "$2" ] && [ "$java_version" -le "$3" ]
      return
    fi
  done <"$1/release"
  return 1
}

# find_java OLDEST NEWEST TOOL: sets java_home and java_version to the first Java that fits, or returns 1.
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
  quiet='cds*=off'
  [ "$java_version" -lt 25 ] || quiet=$quiet',aot*=off'
  # Parquet's codecs use sun.misc.Unsafe, of which JDK 24 and later warn.
  exec "$java_home/bin/java" "$vector_flag" -Dsun.misc.unsafe.memory.access=allow \
    -Djava.awt.headless=true -XX:MaxRAMPercentage=75 \
    -Xlog:disable "-Xlog:all=warning,$quiet:stderr" "-Dsinkslot.terminal=$terminal" \
    -cp "$class_path" "$@"
}

vector_flag=--add-modules=jdk.incubator.vector

# load_vectors_late: lets a solve load the Vector API when it needs it, on the JDKs known to allow that.
load_vectors_late() {
  [ "$java_version" -gt 25 ] || vector_flag=--add-exports=java.base/jdk.internal.module=ALL-UNNAMED
}
