# Files that other programs wrote are read, ours are read by them, and limits and failures hold.
set -euo pipefail
source .ci/lib.sh
need python3-numpy python3-scipy

./sinkslot --version >/dev/null 2>&1 || ./sinkslot --version
PYTHONDONTWRITEBYTECODE=1 /usr/bin/python3 -m unittest discover -s sinkslot-cli/src/test/python
