#!/usr/bin/env bash
# Checks that a plan is the same on every processor.
#
#  1. The packages that a plan comes from, compiled for arm64, hold no fused multiply-add.
#     To mend one, round the product first: float64(x*y) + z.
#  2. They use nothing whose last bit depends on the processor. Use internal/base/portable in its place.
#  3. The golden plans come out the same on arm64, and on amd64 without fused multiply-add.
#
# The last step needs qemu-user, unless this is an arm64 machine. With --static, it is left out.
set -euo pipefail
cd "$(dirname "$0")/.."

packages=(./graph/... ./generate/... ./centrality/... ./community/... ./influence/... ./linkpred/...
	./internal/base/... ./internal/kernel/... ./internal/cost/... ./hide/...)
inexact='Exp|Exp2|Expm1|Log|Log2|Log10|Log1p|Pow|Cbrt|Hypot|A?(Sin|Cos|Tan|sin|cos|tan)h?|Atan2|Sincos'
inexact+='|Erfc?(inv)?|Gamma|Lgamma|[JY][01n]'
status=0

# fail_if_any prints a heading and the findings, if there are any.
fail_if_any() {
	if [[ -n $2 ]]; then
		printf '%s:\n%s\n\n' "$1" "${2//$PWD\//}" >&2
		status=1
	fi
}

assembly=$(mktemp)
trap 'rm -f "$assembly"' EXIT
if ! GOARCH=arm64 go build -gcflags=-S "${packages[@]}" 2>"$assembly" || ! grep -q FMULD "$assembly"; then
	echo "the compiler listed no assembly; try GOARCH=arm64 go build ./..." >&2
	exit 1
fi
fail_if_any "fused multiply-adds on arm64" \
	"$(sed -nE 's/.*\(([^()]+)\)[[:space:]]+(FN?M(ADD|SUB)[SD])[[:space:]].*/\1: \2/p' "$assembly" | sort -u)"

sources=$(go list -f '{{range .GoFiles}}{{$.Dir}}/{{.}}{{"\n"}}{{end}}' "${packages[@]}")
mapfile -t files <<<"$sources"
fail_if_any "functions that differ between processors" "$(grep -nHE \
	"^([^/]|/[^/])*(\bmath\.($inexact)\b|\.(ExpFloat64|NormFloat64|NewZipf)\b|\"gonum\.org/|\"math/cmplx\")" \
	"${files[@]}" || true)"

if [[ ${1:-} != --static ]]; then
	tests=(-count=1 -run '^(TestGoldenPlans|TestBitsAreFrozen)$' ./hide ./internal/base/portable)
	if [[ $(go env GOHOSTARCH) == arm64 ]]; then
		go test "${tests[@]}" || status=1
	elif emulator=$(command -v qemu-aarch64 || command -v qemu-aarch64-static); then
		GOARCH=arm64 go test -exec "$emulator" "${tests[@]}" || status=1
		GODEBUG=cpu.fma=off,cpu.avx2=off,cpu.avx512f=off go test "${tests[@]}" || status=1
	else
		echo "qemu-aarch64 was not found; install qemu-user, or pass --static" >&2
		status=1
	fi
fi
exit "$status"
