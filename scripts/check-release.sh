#!/bin/bash
# Uses graphveil as others will: from a release's archive in an empty folder, as a library from another module, and
# from Python. PYTHON names a Python that has venv and NetworkX.
set -euo pipefail
clone=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# One build for each system covers all the code that differs between platforms.
export PLATFORMS
PLATFORMS="linux/$(go env GOARCH) darwin/arm64 windows/amd64"
TRIAL=1 "$clone/scripts/release.sh" 0.0.0-check "$work/dist"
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

# Each wheel holds the program of its platform's archive.
python=${PYTHON:-python3}
cd "$work"
for wheel in dist/*.whl; do "$python" -m zipfile --extract "$wheel" "unpacked/${wheel##*-py3-none-}"; done
cmp unpacked/manylinux*/graphveil/bin/graphveil empty/graphveil
tar -xzOf dist/*_darwin_arm64.tar.gz graphveil_0.0.0-check_darwin_arm64/graphveil |
	cmp unpacked/macosx_*_arm64.whl/graphveil/bin/graphveil
"$python" -m zipfile --extract dist/*_windows_amd64.zip unpacked
cmp unpacked/win_amd64.whl/graphveil/bin/graphveil.exe unpacked/*_windows_amd64/graphveil.exe

# In a clean environment with no Go on the path, the wheel plans, and NetworkX confirms the ranks.
"$python" -m venv venv
venv/bin/pip install --quiet --no-index --find-links dist graphveil
mkdir peers
ln -s "$("$python" -c 'import networkx; print(networkx.__path__[0])')" peers/
cp "$clone/python/examples/karate.py" .
in_venv() { env -i PATH="$work/venv/bin" PYTHONPATH="$work/peers" "$@"; }
in_venv python karate.py | grep '^NetworkX confirms'
in_venv graphveil --version | grep 0.0.0-check

# pip builds the package from a clone, and has nothing to download for it.
venv/bin/pip install --quiet --no-index --force-reinstall "$clone/python"
in_venv python -c 'import graphveil; print(graphveil.info("sample:karate"))' | grep nodes=34
in_venv graphveil --version | grep --invert-match 0.0.0-check
