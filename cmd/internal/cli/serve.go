package cli

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/web"
)

func (a *app) serveCommand() *cobra.Command {
	var in inputFlags
	var port int
	var noBrowser bool
	cmd := &cobra.Command{
		Use:   "serve [FILE]",
		Short: "Open a page in your browser to see your exposure and follow a plan",
		Long: `Serve the page to this computer only. The first line of output is its address, which holds a
secret token. Nothing is written to disk. Press Ctrl-C to stop.`,
		Example: `  graphveil serve
  graphveil serve friends.csv --port 8080`,
		Args: cobra.MaximumNArgs(1),
	}
	cmd.Flags().IntVar(&port, "port", 0, "the `port` to listen on (default a free one)")
	cmd.Flags().BoolVar(&noBrowser, "no-browser", false, "do not open the browser")
	in.add(cmd)
	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		server, err := web.Listen(port, a.seed, a.threads)
		if err != nil {
			return err
		}
		if len(args) == 1 {
			// The page keeps the file's bytes, so that it can read them again in another way.
			var data bytes.Buffer
			network, err := a.open(ctx, &in, a.networkFile(args[0]).CopyingTo(&data))
			if err != nil {
				return err
			}
			if err := server.Show(ctx, job.InMemory(network.Name, data.Bytes()), network); err != nil {
				return err
			}
		}
		a.say("%s", server.URL())
		a.note("Open that address in your browser if it does not open by itself. Press Ctrl-C here to stop.")
		if !noBrowser && isTerminal(a.stdout) {
			openBrowser(server.URL())
		}
		return server.Serve(ctx)
	})
	return cmd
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
