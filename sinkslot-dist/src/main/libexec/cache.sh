# The start-up cache: the classes that a rehearsal loads, already parsed. Where anything here fails,
# shellcheck disable=SC2154 # jvm.sh, which reads this file, sets java_home and jar_folder.
# the command only starts more slowly. Needs jvm.sh.

# startup_cache FOLDER: sets cache_flag, and makes the cache in the folder unless a sound one is there.
startup_cache() {
  cache_flag=-Xshare:auto
  cache_check=-XX:-VerifySharedSpaces
  [ "${SINKSLOT_CACHE:-}" != off ] && [ -n "$1" ] || return 0
  case "${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
    *-Xshare* | *SharedArchive* | *-XX:AOT*) return 0 ;;
  esac
  # shellcheck disable=SC2012 # A cache suits one JVM and one copy of the jars, dates included.
  key=$(LC_ALL=C TZ=UTC ls -lLi "$java_home/lib/modules" "$jar_folder"/*.jar 2>&1 | cksum)
  archive=$1/start-${key%% *}.jsa
  # A damaged archive would crash the JVM, but checking its sums takes a tenth of a short command.
  cache_is_sealed || make_cache "$1" </dev/null >/dev/null 2>&1 || cache_check=-XX:+VerifySharedSpaces
  [ ! -s "$archive" ] || [ ! -r "$archive" ] || cache_flag=-XX:SharedArchiveFile=$archive
}

# run_command ARGUMENT...: becomes the JVM of the command, after startup_cache.
run_command() {
  # Mapping the archive where it was made spares patching every pointer in it.
  flags='-XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0'
  # By default the compilers take as much of a short command as the work does. With these, loops
  # leave the interpreter early, and only what has run for milliseconds is optimised.
  flags="$flags -XX:Tier3BackEdgeThreshold=6000"
  flags="$flags -XX:Tier4BackEdgeThreshold=1000000 -XX:Tier4InvocationThreshold=100000"
  flags="$flags -XX:Tier4MinInvocationThreshold=2000 -XX:Tier4CompileThreshold=300000"
  # Vector code is very slow until it is optimised, so it must not wait.
  flags="$flags -XX:CompileCommand=quiet"
  for loops in 'Vector*' 'FloatLoops'; do
    flags="$flags -XX:CompileCommand=CompileThresholdScaling,io/sinkslot/internal/cpu/simd/$loops.*,0.05"
  done
  set -f
  # shellcheck disable=SC2086 # These are lists of words; JAVA_OPTS comes last, to overrule ours.
  run_java "$cache_flag" "$cache_check" $flags ${JAVA_OPTS:-} io.sinkslot.cli.Main "$@"
}

# The seal is made last, so a file whose status changed later has been touched since.
cache_is_sealed() {
  [ -z "$(find -L "$archive" "$jar_folder"/*.jar -cnewer "$archive.seal" 2>&1)" ]
}

# make_cache FOLDER
make_cache() (
  draft=$1/draft-$$
  mkdir -p "$draft" || exit 1
  trap 'rm -rf "$draft"' EXIT
  trap 'exit 1' HUP INT TERM
  find "$1" \( -name 'start-*.jsa*' -o -name 'draft-*' \) -mtime +30 -prune -exec rm -rf {} +
  # The user's agents and debuggers are for the user's command.
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  if ! (run_java "-XX:DumpLoadedClassList=$draft/list" io.sinkslot.cli.Rehearsal "$draft") ||
    ! (run_java -Xshare:dump "-XX:SharedClassListFile=$draft/list" "-XX:SharedArchiveFile=$draft/archive"); then
    # An empty archive stands for a JVM that cannot make one, so that it is not tried each time.
    rm -f "$draft/archive" && touch "$draft/archive"
  fi
  sync "$draft/archive"
  rm -rf "$archive.seal" "$archive" && mv -f "$draft/archive" "$archive" && mkdir "$archive.seal"
)
