# Sourced by the launchers and by .ci/run: finds the TornadoVM SDK and the JVM arguments for it.

# find_tornado_sdk: exports TORNADOVM_HOME if an SDK is there or in SDKMAN's place; else returns 1.
find_tornado_sdk() {
  local home
  for home in "${TORNADOVM_HOME:-}" "${SDKMAN_DIR:-${HOME:-}/.sdkman}/candidates/tornadovm/current"; do
    if [[ -n $home && -f $home/tornado-argfile.template ]]; then
      export TORNADOVM_HOME=$home
      return 0
    fi
  done
  return 1
}

# tornado_jvm_arguments CONFIG_DIR: fills TORNADO_ARGUMENTS with the SDK's JVM arguments, then ours.
#
# The SDK's template is read rather than its tornado-argfile, which may not exist yet. One driver
# that cannot load stops all of TornadoVM, so such drivers are left out, with their reasons.
tornado_jvm_arguments() {
  local config=$1 backend reason jar line path='' unused='cublas|cufft|cudnn|cusparse|cutlass'
  TORNADO_ARGUMENTS=()
  for backend in opencl ptx cuda; do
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
  done < <(sed -E -e "s/tornado\.($unused),//g" -e "s/,tornado\.($unused)\$//" -e "/tornado\.($unused)/d" \
    "$TORNADOVM_HOME/tornado-argfile.template")
  for backend in common opencl ptx cuda; do
    TORNADO_ARGUMENTS+=("@$config/$backend.args")
  done
}

# tornado_driver_defect BACKEND: prints why a driver of the SDK cannot load, or returns 1.
tornado_driver_defect() {
  local library=$TORNADOVM_HOME/lib/libtornado-$1.so missing
  compgen -G "$TORNADOVM_HOME/share/java/tornado/tornado-drivers-$1-*.jar" >/dev/null || return 1
  command -v ldd >/dev/null || return 1
  if [[ ! -f $library ]]; then
    echo "the SDK lacks ${library##*/}"
    return 0
  fi
  missing=$(ldd "$library" 2>/dev/null | awk '/=> not found/ { print $1; exit }')
  [[ -n $missing ]] && echo "its driver is not installed ($missing was not found)"
}
