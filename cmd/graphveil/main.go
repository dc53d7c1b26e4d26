// Command graphveil shows how exposed a person or group is in a network, and plans how to hide them.
package main

import (
	"os"

	"github.com/graphveil/graphveil/cmd/internal/cli"
)

func main() { os.Exit(cli.Main()) }
