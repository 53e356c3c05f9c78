#!/usr/bin/env bash
# Alignment of a real scan through the command, in 512 MB. NumPy checks each result from its files.
set -euo pipefail
source .ci/lib.sh

scan=../shared/data/formats/elephant.ply
if [[ ! -f $scan ]]; then
  echo "skipped the alignment of a scan: $scan is absent"
  exit 0
fi
need python3-numpy python3-scipy

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
JAVA_OPTS=-Xmx512m /usr/bin/python3 .ci/checks/check_alignment.py "$scan" "$work"
