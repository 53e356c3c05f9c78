# The start-up cache: the classes that a rehearsal loads, already parsed. Where anything here fails,
# the command only starts more slowly. Needs jvm.sh.

# startup_cache FOLDER: sets cache_flag, and makes the cache in the folder unless a sound one is there.
startup_cache() {
  cache_flag=-Xshare:auto
  [ "${SINKSLOT_CACHE:-}" != off ] && [ -n "$1" ] || return 0
  case "${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
    *-Xshare* | *SharedArchive* | *-XX:AOT*) return 0 ;;
  esac
  # shellcheck disable=SC2012 # A cache suits one JVM and one copy of the jars, dates included.
  key=$(LC_ALL=C TZ=UTC ls -lLi "$java_home/lib/modules" "$jar_folder"/*.jar 2>&1 | cksum)
  archive=$1/start-${key%% *}.jsa
  cache_is_sound || make_cache "$1" </dev/null >/dev/null 2>&1 || return 0
  [ ! -s "$archive" ] || [ ! -r "$archive" ] || cache_flag=-XX:SharedArchiveFile=$archive
}

# run_command ARGUMENT...: becomes the JVM of the command, after startup_cache. It checks the cache's
# sums, since a damaged one would crash it, and maps it where it was made, which spares patching it.
run_command() {
  set -f
  # shellcheck disable=SC2086 # JAVA_OPTS is a list of words; it comes last, to overrule our flags.
  run_java "$cache_flag" -XX:+VerifySharedSpaces -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0 \
    ${JAVA_OPTS:-} io.sinkslot.cli.Main "$@"
}

# The seal is written last, so whatever is newer has changed since.
cache_is_sound() {
  [ -e "$archive.seal" ] && [ -e "$archive" ] || return 1
  for file in "$archive" "$jar_folder"/*.jar; do
    # shellcheck disable=SC3013 # Every sh has -nt.
    [ ! "$file" -nt "$archive.seal" ] || return 1
  done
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
  mv -f "$draft/archive" "$archive" && touch "$archive.seal" || exit 1
  # A jar may bear a date in the future.
  for jar in "$jar_folder"/*.jar; do
    # shellcheck disable=SC3013
    [ ! "$jar" -nt "$archive.seal" ] || touch -r "$jar" "$archive.seal"
  done
)
