#!/bin/bash
# Uses graphveil as others will: from a release's archive in an empty folder, and as a library from another module.
set -euo pipefail
clone=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Builds from a cold cache take far less time without the optimiser, which the tests have already covered.
# One for each system covers all the code that differs between platforms.
export PLATFORMS
PLATFORMS="linux/$(go env GOARCH) darwin/arm64 windows/amd64"
export CGO_ENABLED=0 GOFLAGS="-trimpath '-gcflags=all=-N -l -dwarf=false'"
"$clone/scripts/release.sh" 0.0.0-check "$work/dist"
(cd "$work/dist" && sha256sum --check --quiet checksums.txt)
mkdir "$work/empty" && cd "$work/empty"
tar -xzf "$work"/dist/*_linux_"$(go env GOARCH)".tar.gz --strip-components 1
test -s man/graphveil-hide-node.1
./graphveil --version | grep 0.0.0-check
./graphveil demo --effort 0.05 --budget 6 | grep '^obscurity'
# The launcher finds the program from another folder. It would serve for ever, so it is asked for its help.
(cd / && "$work/empty/start-graphveil.sh" --help) | grep 'graphveil serve'
tar -tzf "$work"/dist/*_darwin_arm64.tar.gz | grep 'Start graphveil.command'

# The program is the one in the manual.
mkdir "$work/program" && cd "$work/program"
sed -n '/^```go$/,/^```$/{/^```/!p}' "$clone/docs/library.md" >main.go
"$work/empty/graphveil" convert sample:florentine --out friends.csv
go mod init example.com/program
go mod edit -replace "github.com/graphveil/graphveil=$clone"
cp "$clone/go.sum" .
go build -mod=mod -o program .
./program | grep '^add\|^remove'
