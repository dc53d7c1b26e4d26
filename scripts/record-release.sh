#!/bin/bash
# Adds what today's code offers to the records in released/: scripts/record-release.sh VERSION
# It needs Go and Python 3.11.
set -euo pipefail
version=${1:?usage: scripts/record-release.sh VERSION}
cd "$(dirname "$0")/.."
folder=$PWD/released/interface/$version

mkdir "$folder" # fails if the version has its records, which never change
trap 'rm -rf "$folder" "released/api/$version"' ERR
scripts/check-api.sh record "$version"
go test ./cmd/internal/cli -count=1 -run Released -record "$folder"
PYTHONPATH=python "${PYTHON:-python3}" -B python/tests/surface.py >"$folder/python.txt"
