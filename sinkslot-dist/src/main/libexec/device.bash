# Prepares the JVM for TornadoVM. Needs jvm.sh.

# prepare_device CONFIG_DIR TOOL: with an SDK and a JDK 25, sets java_home and TORNADO_ARGUMENTS.
# Otherwise returns 1, and the command itself says why it has no device.
prepare_device() {
  [[ -r $1/launch.sh ]] || return 1
  # shellcheck source=/dev/null
  source "$1/launch.sh"
  find_tornado_sdk || return 1
  if ! find_java 25 25 "$2"; then
    echo "sinkslot: TornadoVM needs JDK 25, and none was found. Install it, or point JAVA_HOME at it." >&2
    return 1
  fi
  export JAVA_HOME=$java_home
  tornado_jvm_arguments "$1"
}
