package web

import "github.com/graphveil/graphveil/internal/base/option"

var readingFlags = map[option.Ref]string{
	option.Named("Columns"):               "--columns",
	option.Named("Encoding"):              "--encoding",
	option.Named("Format"):                "--format",
	option.Named("MaxEdges"):              "--max-edges",
	option.Named("MaxNodes"):              "--max-nodes",
	option.Named("Sheet"):                 "--sheet",
	option.Set("Direction", "Directed"):   "--directed",
	option.Set("Direction", "Undirected"): "--undirected",
	option.Set("Header", "NoHeader"):      "--no-header",
	option.Set("Header", "WithHeader"):    "--header",
}

// flagOf returns the flag that sets an option.
func flagOf(name, value string) string {
	ref := option.Set(name, value)
	if flag, known := readingFlags[ref]; known {
		return flag
	}
	return ref.String()
}

// withFlags returns the message of err, with flags for the options in it.
func withFlags(err error) string {
	return option.Reword(err, func(r option.Ref) string { return flagOf(r.Name, r.Value) })
}
