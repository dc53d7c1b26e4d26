#!/bin/bash
# Fails if the exported API has changed in a way that could break a program written against a release.
# With "record VERSION", which record-release.sh passes, it adds today's API to the records instead.
set -euo pipefail
cd "$(dirname "$0")/.."
module=$(go list -m)
apidiff=$(go -C tools tool -n apidiff)

if [ "${1:-}" = record ]; then
	mkdir -p "released/api/$2"
	for package in $(go list -f '{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}}{{end}}' ./... | grep -v /internal); do
		# Without -trimpath, a record would hold the folder in which it was made.
		GOFLAGS=-trimpath "$apidiff" -w "released/api/$2/${package##*/}.export" "$package"
	done
	exit
fi

status=0
for record in released/api/*/*.export; do
	broken=$("$apidiff" -incompatible "$record" "$module/$(basename "$record" .export)")
	if [ -n "$broken" ]; then
		printf 'Incompatible with %s:\n%s\n' "$record" "$broken"
		status=1
	fi
done
exit $status
