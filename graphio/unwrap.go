package graphio

import (
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/format/delimited"
	"github.com/graphveil/graphveil/graphio/internal/format/nodelink"
	"github.com/graphveil/graphveil/internal/file/table"
)

// unwrap blanks the lines that pasting leaves around a file: Markdown's fences, and comments above JSON, which has
// none of its own. The other lines keep their numbers.
func unwrap(text string) string {
	if delimited.IsOwnEdgeList(text) {
		return text
	}
	if above, rest := cutLines(text, table.IsFence); strings.TrimSpace(above) != "" {
		rest = strings.TrimSuffix(strings.TrimRight(rest, " \t\n"), "```")
		text = blank(above) + rest
	}
	isComment := func(line string) bool { return strings.HasPrefix(line, "#") || strings.HasPrefix(line, "//") }
	above, rest := cutLines(text, isComment)
	if strings.TrimSpace(above) != "" && nodelink.Signature.MatchString(rest[:min(len(rest), signatureBytes)]) {
		text = blank(above) + rest
	}
	return text
}

// cutLines splits text before its first line that is neither blank nor to be skipped.
func cutLines(text string, skip func(line string) bool) (above, rest string) {
	end := 0
	for line := range strings.Lines(text) {
		if trimmed := strings.TrimSpace(line); trimmed != "" && !skip(trimmed) {
			break
		}
		end += len(line)
	}
	return text[:end], text[end:]
}

func blank(lines string) string { return strings.Repeat("\n", strings.Count(lines, "\n")) }
