# Sourced by the launchers and by .ci/run: finds the TornadoVM SDK and the JVM arguments for it.

# find_tornado_sdk: exports TORNADOVM_HOME if an SDK is there or in SDKMAN's place; else returns 1.
find_tornado_sdk() {
  local home
  for home in "${TORNADOVM_HOME:-}" "${SDKMAN_DIR:-${HOME:-}/.sdkman}/candidates/tornadovm/current"; do
    if [[ -n $home && (-f $home/tornado-argfile.template || -f $home/tornado-argfile) ]]; then
      export TORNADOVM_HOME=$home
      return 0
    fi
  done
  return 1
}

# tornado_version: prints the version that the SDK states.
tornado_version() {
  sed -n 's/^version=//p' "$TORNADOVM_HOME/etc/tornado.release" 2>/dev/null | tr -d '\r'
}

# tornado_argfile: prints the path of the SDK's JVM arguments. The template comes first, since the
# file that is made from it may not exist yet.
tornado_argfile() {
  local file=$TORNADOVM_HOME/tornado-argfile
  [[ -f $file.template ]] && file+=.template
  echo "$file"
}

# tornado_backends: prints the back ends that the SDK lists for itself or has the JVM load.
tornado_backends() {
  { grep -hs '^tornado.backends' "$TORNADOVM_HOME/etc/tornado.backend"; grep -e '^--add-modules' "$(tornado_argfile)"; } |
    grep -oE 'opencl|ptx|cuda|metal' | sort -u
}

# tornado_jvm_arguments CONFIG_DIR: fills TORNADO_ARGUMENTS with the SDK's JVM arguments, then ours.
#
# One driver that cannot load stops all of TornadoVM, so such drivers are left out, with their reasons.
tornado_jvm_arguments() {
  local config=$1 backend reason jar line path='' unused='cublas|cufft|cudnn|cusparse|cutlass'
  TORNADO_ARGUMENTS=()
  for backend in $(tornado_backends); do
    if reason=$(tornado_driver_defect "$backend"); then
      unused+="|drivers.$backend"
      TORNADO_ARGUMENTS+=("-Dsinkslot.unavailable.$backend=$reason")
    fi
  done
  for jar in "$TORNADOVM_HOME"/share/java/tornado/*.jar; do
    [[ ${jar##*/} =~ ^tornado-($unused) ]] || path+=${path:+:}$jar
  done
  while IFS= read -r line; do
    line=${line//'${TORNADOVM_HOME}'/"$TORNADOVM_HOME"}
    case $line in
      # The template's own path starts with ".", which would take any jar there for a module.
      --module-path*) TORNADO_ARGUMENTS+=(--module-path "$path") ;;
      --*\ *) TORNADO_ARGUMENTS+=("${line%% *}" "${line#* }") ;;
      -*) TORNADO_ARGUMENTS+=("$line") ;;
    esac
  done < <(sed -E -e "s/tornado\.($unused),//g" -e "s/,tornado\.($unused)\$//" -e "/tornado\.($unused)/d" "$(tornado_argfile)")
  for backend in common opencl ptx cuda metal; do
    TORNADO_ARGUMENTS+=("@$config/$backend.args")
  done

  # Another version's arguments may stop the JVM itself, before SinkSLOT can say what to install.
  if [[ $(tornado_version) != 5.2.0-jdk25 ]] && ! reason=$("$JAVA_HOME/bin/java" "${TORNADO_ARGUMENTS[@]}" -version 2>&1); then
    reason=$(grep -v '^WARNING' <<<"$reason" | head -n 2 | paste -sd ' ' -)
    TORNADO_ARGUMENTS=()
    for backend in opencl ptx cuda metal; do
      TORNADO_ARGUMENTS+=("-Dsinkslot.unavailable.$backend=the JVM refuses the SDK's arguments ($reason)")
    done
  fi
}

# tornado_driver_defect BACKEND: prints why a driver of the SDK cannot load, or returns 1. Only an
# SDK with JNI libraries, as up to version 5, shows that beforehand; any other is simply tried.
tornado_driver_defect() {
  local library=$TORNADOVM_HOME/lib/libtornado-$1.so missing
  [[ -f $library ]] && command -v ldd >/dev/null || return 1
  missing=$(ldd "$library" 2>/dev/null | awk '/=> not found/ { print $1; exit }')
  [[ -n $missing ]] && echo "its driver is not installed ($missing was not found)"
}
