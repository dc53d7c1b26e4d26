#!/bin/bash
# Builds the archives and the Python wheels of a release, with their checksums: scripts/release.sh VERSION [FOLDER]
# It needs Go, Python 3.11, tar, zip and sha256sum.
# PLATFORMS, such as "linux/amd64 darwin/arm64", narrows what it builds.
# TRIAL=1 saves time by leaving out the optimiser for other systems than this one. Such a build is not for users.
set -euo pipefail
version=${1:?usage: scripts/release.sh VERSION [FOLDER]}
mkdir -p "${2:-dist}"
out=$(cd "${2:-dist}" && pwd)
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkdir -p "$work/common/man" "$work/common/completions"
cp -R README.md CONTRIBUTING.md LICENSE docs "$work/common"
go run ./cmd/internal/cli/manpages "$work/common/man"
go build -o "$work/graphveil" ./cmd/graphveil
for shell in bash zsh fish powershell; do
	"$work/graphveil" completion $shell >"$work/common/completions/graphveil.${shell/powershell/ps1}"
done

archives=()
for platform in ${PLATFORMS:-linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64}; do
	system=${platform%/*} processor=${platform#*/}
	name=graphveil_${version}_${system}_$processor
	cp -R "$work/common" "$work/$name"
	flags=(-trimpath)
	if [ -n "${TRIAL:-}" ] && [ "$system" != "$(go env GOHOSTOS)" ]; then
		flags+=('-gcflags=all=-N -l -dwarf=false')
	fi
	CGO_ENABLED=0 GOOS=$system GOARCH=$processor go build "${flags[@]}" -o "$work/$name/" \
		-ldflags "-s -w -X github.com/graphveil/graphveil/cmd/internal/cli.version=$version" ./cmd/graphveil
	wheel=$("${PYTHON:-python3}" python/backend/graphveil_build.py "$version" "$platform" "$work/$name"/graphveil* "$out")
	archives+=("$wheel")
	# In Windows the program itself can be double-clicked. The Finder runs a .command in a terminal.
	case $system in
	darwin) install -m 755 scripts/launchers/start-graphveil.sh "$work/$name/Start graphveil.command" ;;
	linux) install -m 755 scripts/launchers/start-graphveil.sh "$work/$name/" ;;
	esac
	if [ "$system" = windows ]; then
		archives+=("$name.zip")
		(cd "$work" && zip -qr - "$name") >"$out/$name.zip"
	else
		archives+=("$name.tar.gz")
		tar -czf "$out/$name.tar.gz" -C "$work" "$name"
	fi
done
cd "$out"
sha256sum "${archives[@]}" | tee checksums.txt
