package cli

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/web"
	"github.com/graphveil/graphveil/records"
)

func (a *app) serveCommand() *cobra.Command {
	var in inputFlags
	var port int
	var noBrowser, alwaysOpen bool
	cmd := &cobra.Command{
		Use:   "serve [FILE]",
		Short: "Open a page in your browser to see your exposure and follow a plan",
		Long: `Serve the page to this computer only. The first line of output is its address, which holds a
secret token. Nothing is written to disk. Press Ctrl-C to stop, or quit from the page.`,
		Example: `  graphveil serve
  graphveil serve friends.csv --port 8080`,
		Args: cobra.MaximumNArgs(1),
	}
	cmd.Flags().IntVar(&port, "port", 0, "the `port` to listen on (default a free one)")
	cmd.Flags().BoolVar(&noBrowser, "no-browser", false, "do not open the browser")
	cmd.Flags().BoolVar(&alwaysOpen, "open", false, "open the browser even if the output is no terminal")
	cmd.MarkFlagsMutuallyExclusive("open", "no-browser")
	in.add(cmd)
	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		server, err := web.Listen(port, a.seed, a.threads)
		if err != nil {
			return err
		}
		if len(args) == 1 {
			if err := a.showFile(ctx, server, &in, args[0]); err != nil {
				return err
			}
		}
		a.say("%s", server.URL())
		a.note("Open that address in your browser if it does not open by itself. Press Ctrl-C here to stop.")
		if alwaysOpen || !noBrowser && isTerminal(a.stdout) {
			openBrowser(server.URL())
		}
		return server.Serve(ctx)
	})
	return cmd
}

// showFile has the page start with a network. The page keeps a network file's bytes, so that it can read them again
// in another way. An export may be a folder or very large, and is not kept.
func (a *app) showFile(ctx context.Context, server *web.Server, in *inputFlags, arg string) error {
	file := a.networkFile(arg)
	var data bytes.Buffer
	info, err := os.Stat(arg)
	isExport := err == nil && (info.IsDir() || info.Mode().IsRegular() && records.Recognise(ctx, records.Path(arg)))
	isReadAsTable := in.Format != "" || in.Layout != "" || len(in.Columns) > 0
	if !isExport || isReadAsTable {
		file = file.CopyingTo(&data)
	}
	network, err := a.open(ctx, in, file)
	if err != nil {
		return err
	}
	return server.Show(ctx, job.InMemory(network.Name, data.Bytes()), a.reading(in), network)
}

// commandLine returns the arguments to run. Someone who double-clicks the program in Windows, or drops a file on it,
// gets the page, where cobra would tell them to open a terminal.
func commandLine(args []string, doubleClicked bool) []string {
	if !doubleClicked {
		return args
	}
	cobra.MousetrapHelpText = ""
	if len(args) == 0 || len(args) == 1 && filepath.IsAbs(args[0]) {
		return append([]string{"serve", "--open"}, args...)
	}
	return args // a shortcut's own
}

// openBrowser may fail without harm, since the address has been printed.
func openBrowser(url string) {
	switch {
	case runtime.GOOS == "darwin":
		go exec.Command("open", url).Run()
	case runtime.GOOS == "windows":
		go exec.Command("rundll32", "url.dll,FileProtocolHandler", url).Run()
	case os.Getenv("DISPLAY") != "" || os.Getenv("WAYLAND_DISPLAY") != "":
		go exec.Command("xdg-open", url).Run()
	}
}
