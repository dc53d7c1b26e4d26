package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/jedib0t/go-pretty/v6/table"
	"github.com/jedib0t/go-pretty/v6/text"
	"golang.org/x/term"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/internal/base/words"
)

// checkedWriter remembers its first failure, so that a result which a full disk cut short is no success.
type checkedWriter struct {
	w   io.Writer
	err error
}

func (c *checkedWriter) Write(p []byte) (int, error) {
	if c.err != nil {
		return 0, c.err
	}
	n, err := c.w.Write(p)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		c.err = fmt.Errorf("cannot write to standard output: %w", err)
	}
	return n, c.err
}

// say prints a line of the result.
func (a *app) say(format string, args ...any) {
	a.progress.stopBars()
	fmt.Fprintln(a.stdout, words.Printable(fmt.Sprintf(format, args...)))
}

// note prints on standard error, unless the command is quiet.
func (a *app) note(notes ...string) {
	for _, note := range notes {
		if !a.quiet {
			a.tell(noteEvent, note)
		}
	}
}

// warn prints on standard error even if the command is quiet, since the result may be wrong.
func (a *app) warn(warnings ...string) {
	for _, warning := range warnings {
		a.tell(warningEvent, warning)
	}
}

func (a *app) tell(kind eventKind, sentence string) {
	sentence = words.Printable(sentence)
	if a.events != nil {
		a.events.send(event{Kind: kind, Text: sentence})
	} else {
		a.progress.println(string(kind) + ": " + sentence)
	}
}

// fail prints why the command ends.
func (a *app) fail(cause string) {
	if a.events != nil {
		a.events.send(event{Kind: errorEvent, Text: cause})
	} else {
		fmt.Fprintln(a.stderr, "graphveil:", cause)
	}
}

func (a *app) notef(format string, args ...any) { a.note(fmt.Sprintf(format, args...)) }

// show prints a result as JSON if that was asked for, and otherwise calls asText.
func show[T any](a *app, result T, asText func()) error {
	a.progress.stopBars()
	if a.json {
		return job.WriteJSON(a.stdout, result)
	}
	asText()
	return nil
}

func isTerminal(w io.Writer) bool {
	if checked, ok := w.(*checkedWriter); ok {
		w = checked.w
	}
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

func (a *app) table(t report.Table) {
	a.progress.stopBars()
	w := table.NewWriter()
	w.SetStyle(a.tableStyle())
	w.SuppressTrailingSpaces()
	w.AppendHeader(printableRow(t.Header))
	for _, row := range t.Rows {
		w.AppendRow(printableRow(row))
	}
	fmt.Fprintln(a.stdout, w.Render())
}

// tableStyle has no borders, only a rule under the header.
func (a *app) tableStyle() table.Style {
	style := table.StyleLight
	style.Options = table.Options{SeparateHeader: true}
	style.Format.Header = text.FormatDefault
	style.Box.PaddingLeft = ""
	style.Box.PaddingRight = "   "
	if isTerminal(a.stdout) && os.Getenv("NO_COLOR") == "" {
		style.Color.Header = text.Colors{text.Bold}
	}
	return style
}

func printableRow(cells []string) table.Row {
	row := make(table.Row, len(cells))
	for i, cell := range cells {
		row[i] = words.Printable(cell)
	}
	return row
}
