# The part of bin/sinkslot that needs bash: main-on-device.bash HOME ARGUMENT...
home=$1
shift
source "$home/libexec/jvm.sh"
source "$home/libexec/device.bash"

class_path=
use_jars "$home/lib"
if prepare_device "$home/tornado-config" java; then
  use_jars "$home/lib/device"
else
  TORNADO_ARGUMENTS=()
  require_java java
fi
set -f
# shellcheck disable=SC2086 # JAVA_OPTS is a list of words; it comes last, to overrule our flags.
run_java "${TORNADO_ARGUMENTS[@]}" ${JAVA_OPTS:-} io.sinkslot.cli.Main "$@"
