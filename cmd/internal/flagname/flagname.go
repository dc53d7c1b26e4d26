// Package flagname words the options of reading a file as the command's flags.
package flagname

import "github.com/graphveil/graphveil/internal/base/option"

var flags = map[option.Ref]string{
	option.Named("Columns"):               "--columns",
	option.Named("Encoding"):              "--encoding",
	option.Named("Format"):                "--format",
	option.Named("MaxEdges"):              "--max-edges",
	option.Named("MaxNodes"):              "--max-nodes",
	option.Named("Sheet"):                 "--sheet",
	option.Set("Direction", "directed"):   "--directed",
	option.Set("Direction", "undirected"): "--undirected",
	option.Set("Header", "NoHeader"):      "--no-header",
	option.Set("Header", "WithHeader"):    "--header",
}

// Of returns the flag that sets an option.
func Of(name, value string) string {
	ref := option.Set(name, value)
	if flag, known := flags[ref]; known {
		return flag
	}
	return ref.String()
}

// Message returns the message of err, with flags for the options in it.
func Message(err error) string {
	return option.Reword(err, func(r option.Ref) string { return Of(r.Name, r.Value) })
}
