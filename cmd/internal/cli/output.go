package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/jedib0t/go-pretty/v6/table"
	"github.com/jedib0t/go-pretty/v6/text"
	"golang.org/x/term"

	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/internal/base/words"
)

// say prints a line of the result.
func (a *app) say(format string, args ...any) {
	a.progress.stopBars()
	fmt.Fprintln(a.stdout, words.Printable(fmt.Sprintf(format, args...)))
}

func (a *app) note(notes ...string) {
	for _, note := range notes {
		if !a.quiet {
			a.progress.println("note: " + words.Printable(note))
		}
	}
}

func (a *app) notef(format string, args ...any) { a.note(fmt.Sprintf(format, args...)) }

func writeJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// show prints a result as JSON if that was asked for, and otherwise calls asText.
func show[T any](a *app, result T, asText func()) error {
	if a.progress.stopBars(); a.json {
		return writeJSON(a.stdout, result)
	}
	asText()
	return nil
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

func (a *app) table(t report.Table) {
	a.progress.stopBars()
	cells := func(texts []string) (row table.Row) {
		for _, cell := range texts {
			row = append(row, words.Printable(cell))
		}
		return row
	}
	style := table.StyleLight
	style.Options, style.Format.Header, style.Box.PaddingLeft, style.Box.PaddingRight = table.Options{SeparateHeader: true}, text.FormatDefault, "", "   "
	if isTerminal(a.stdout) && os.Getenv("NO_COLOR") == "" {
		style.Color.Header = text.Colors{text.Bold}
	}
	w := table.NewWriter()
	w.SetStyle(style)
	w.SuppressTrailingSpaces()
	w.AppendHeader(cells(t.Header))
	for _, row := range t.Rows {
		w.AppendRow(cells(row))
	}
	fmt.Fprintln(a.stdout, w.Render())
}

func firstLine(s string) string {
	line, _, _ := strings.Cut(s, "\n")
	return line
}
