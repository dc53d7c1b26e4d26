package cli

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/web"
)

func (a *app) serveCommand() *cobra.Command {
	var in inputFlags
	var port int
	var noBrowser bool
	cmd := &cobra.Command{
		Use: "serve [FILE]", Short: "Open a page in your browser to see your exposure and follow a plan", Args: cobra.MaximumNArgs(1),
		Long:    "Serve the page to this computer only. The first line of output is its address, which holds a\nsecret token. Nothing is written to disk. Press Ctrl-C to stop.",
		Example: "  graphveil serve\n  graphveil serve friends.csv --port 8080",
		RunE: a.action(func(ctx context.Context, args []string) error {
			server, err := web.Listen(port, a.seed, a.threads)
			if err != nil {
				return err
			}
			if len(args) == 1 {
				var data bytes.Buffer
				in.copy = &data
				s, err := a.read(ctx, &in, args[0])
				if err == nil {
					err = server.Open(ctx, s.name, data.Bytes(), s.Network)
				}
				if err != nil {
					return err
				}
			}
			a.say("%s", server.URL())
			a.note("Open that address in your browser if it does not open by itself. Press Ctrl-C here to stop.")
			if !noBrowser && isTerminal(a.stdout) {
				openBrowser(server.URL())
			}
			return server.Serve(ctx)
		}),
	}
	cmd.Flags().IntVar(&port, "port", 0, "the `port` to listen on (default a free one)")
	cmd.Flags().BoolVar(&noBrowser, "no-browser", false, "do not open the browser")
	in.add(cmd)
	return cmd
}

// openBrowser may fail without harm, since the address has been printed.
func openBrowser(url string) {
	command := []string{"xdg-open", url}
	switch {
	case runtime.GOOS == "darwin":
		command[0] = "open"
	case runtime.GOOS == "windows":
		command = []string{"rundll32", "url.dll,FileProtocolHandler", url}
	case os.Getenv("DISPLAY") == "" && os.Getenv("WAYLAND_DISPLAY") == "":
		return
	}
	go exec.Command(command[0], command[1:]...).Run()
}
