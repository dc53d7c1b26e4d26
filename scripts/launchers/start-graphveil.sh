#!/bin/sh
# Opens graphveil's page in the browser. It is meant to be double-clicked, beside the program.
exec "$(dirname "$0")/graphveil" serve --open "$@"
