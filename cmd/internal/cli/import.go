package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/records"
)

// importDocument describes the network that an import wrote.
type importDocument struct {
	infoDocument
	job.ImportInfo
}

// importFlags are those of the import command.
type importFlags struct {
	job.Reading
	out                   outputFlags
	samePath, aliasesPath string
}

func (a *app) importCommand() *cobra.Command {
	var f importFlags
	cmd := &cobra.Command{
		Use:   "import PATH... --out F",
		Short: "Make a network from your mail, calendar, chats and contacts",
		Long: `Make one directed, weighted network from exports. Each PATH is a file, a folder or an archive.

It reads mail (mbox, Google Takeout, Maildir, .eml), calendars (.ics), chats (Slack, Telegram, WhatsApp,
Discord, Messenger, Instagram) and contact lists (vCard, Google, Outlook, LinkedIn, Facebook).
Only who and when is used: no text, subject or attachment is kept. Only you can read the file that is written.`,
		Example: `  graphveil import mail.mbox --out me.graphml
  graphveil import takeout-001.zip takeout-002.zip chats/ --since 2024-01-01 --out me.graphml
  graphveil import contacts.vcf --me "Ann Lee" --out me.csv`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("PATH is missing")
			}
			return nil
		},
	}
	f.out.add(cmd)
	countingFlags(cmd, &f.Counting)
	flags := cmd.Flags()
	flags.StringVar(&f.Since, "since", "", "keep the records from this `date` on")
	flags.StringVar(&f.Until, "until", "", "keep the records before this `date`")
	flags.StringVar((*string)(&f.DateOrder), "date-order", "", "the `order` in WhatsApp's dates: dmy, mdy or ymd")
	flags.StringVar(&f.Encoding, "encoding", "",
		"the `encoding` of a contact list that is not UTF-8, such as windows-1250")
	flags.StringVar(&f.samePath, sameFileFlag, "",
		"a `file` whose lines are ids or addresses of one person; the first is kept")
	flags.StringVar(&f.aliasesPath, "aliases-out", "",
		"write the likely aliases to this `file`, to check and then pass as --same-file")
	cmd.RunE = a.action(func(ctx context.Context, args []string) error { return a.runImport(ctx, &f, args) })
	return cmd
}

// countingFlags say how the records of an export become ties.
func countingFlags(cmd *cobra.Command, counting *job.Counting) {
	cmd.Flags().StringVar(&counting.Me, "me", "", "the `name` or address of an export's owner, where it is not plain")
	positive(cmd, &counting.MaxGroup, "max-group",
		"skip an export's records that name more than this `number` of people (default 20)")
}

func (a *app) runImport(ctx context.Context, f *importFlags, paths []string) error {
	if err := a.checkOutputs(append(paths, f.samePath), f.out.force, f.out.path, f.aliasesPath); err != nil {
		return err
	}
	if f.aliasesPath == "-" || f.aliasesPath == f.out.path {
		return job.Usagef("--aliases-out needs a file of its own")
	}
	network, err := a.importPaths(ctx, f, paths)
	if err != nil {
		return err
	}
	// The summary is the result here, unless the network itself is.
	doubts := network.DoubtsIn(asFlag)
	a.note(slices.DeleteFunc(network.NotesIn(asFlag), func(note string) bool {
		return slices.Contains(doubts, note) || note == network.Imported.Summary() && f.out.path != "-"
	})...)
	a.warn(doubts...)

	made := importDocument{infoDocument{network.Info(), network.NotesIn(asFlag), doubts}, network.ImportInfo()}
	if f.aliasesPath != "" {
		if err := network.WriteFile(f.aliasesPath, made.writeAliases); err != nil {
			return err
		}
	}
	if f.out.path == "-" {
		return a.write(ctx, &f.out, network)
	}
	f.out.opts.Private = true
	notes, err := graphio.WriteFile(ctx, f.out.path, network.Network, f.out.opts)
	if err != nil {
		return err
	}
	a.note(notes...)
	made.Notes = append(made.Notes, notes...)
	made.Format = f.out.opts.FormatFor(f.out.path)
	return show(a, made, func() {
		a.say("Wrote %s: %s.", f.out.path, made.sentence())
		a.say("%s", network.Imported.Summary())
		a.showInTouch(made.ImportInfo)
		a.showAliases(made.Aliases, f.aliasesPath)
		a.showNextCommands(made, f.out.path)
	})
}

func (a *app) importPaths(ctx context.Context, f *importFlags, paths []string) (*job.Network, error) {
	// What an import keeps has no pointers, so it is quick to collect often, and that nearly halves the memory.
	const collectPercent = 25
	if os.Getenv("GOGC") == "" {
		defer debug.SetGCPercent(debug.SetGCPercent(collectPercent))
	}
	exports := make([]records.Export, len(paths))
	for i, path := range paths {
		exports[i] = records.Path(path)
		if path == "-" {
			exports[i] = records.Stream("standard input", a.stdin, 0)
		}
	}
	name := paths[0]
	if len(paths) > 1 {
		name += " and " + words.Count(len(paths)-1, "other")
	}
	how := f.Reading
	how.Weighted = true
	how.SameFile = a.inputFile(f.samePath)
	return a.jobs().Import(ctx, name, how, exports...)
}

func (d importDocument) writeAliases(w io.Writer) error {
	for _, group := range d.Aliases {
		if _, err := fmt.Fprintln(w, job.AliasLine(group)); err != nil {
			return err
		}
	}
	return nil
}

func (a *app) showInTouch(made job.ImportInfo) {
	if made.Owner != "" {
		a.say("The owner is %s.", made.Owner)
	}
	if len(made.MostInTouch) == 0 {
		return
	}
	t := report.Table{Header: []string{"most in touch", "sent", "received", "contacts"}}
	for _, p := range made.MostInTouch {
		row := []string{p.ID, strconv.Itoa(p.Sent), strconv.Itoa(p.Received), strconv.Itoa(p.Contacts)}
		t.Rows = append(t.Rows, row)
	}
	a.say("")
	a.table(t)
}

func (a *app) showAliases(aliases [][]string, path string) {
	const mostShown = 10
	if len(aliases) == 0 {
		return
	}
	a.say("")
	a.say("Each line may be one person. Save those that are in a file, and import again with --same-file:")
	for _, group := range aliases[:min(len(aliases), mostShown)] {
		a.say("  %s", job.AliasLine(group))
	}
	if path != "" {
		a.say("Wrote %s: %s.", path, words.Count(len(aliases), "line"))
	} else if len(aliases) > mostShown {
		a.say("There are %d more; --aliases-out F writes them all.", len(aliases)-mostShown)
	}
}

func (a *app) showNextCommands(made importDocument, path string) {
	if len(made.MostInTouch) == 0 || made.Edges == 0 {
		return
	}
	file := forShell(path)
	person := forShell(cmp.Or(made.Owner, made.MostInTouch[0].ID))
	view := ""
	a.say("")
	if made.Partial {
		// The number only stands in for the user's own, so that the commands run as they are printed.
		const peoplePerKnown = 10
		population := peoplePerKnown * made.Nodes
		view = fmt.Sprintf(" --population %d", population)
		a.say("Next. The %d is only a placeholder: put about how many people the whole network has, "+
			"and add --counts-file F if you can.", population)
	} else {
		a.say("Next:")
	}
	a.say("  graphveil rank %s%s", file, view)
	a.say("  graphveil hide node %s --node %s%s --out plan.json", file, person, view)
	a.say("  graphveil check %s plan.json%s", file, view)
}

var plainWord = regexp.MustCompile(`^[\w@+./][\w@+./-]*$`)

// forShell quotes a word, so that a name from someone else's mail stays text when the command is pasted.
func forShell(word string) string {
	switch {
	case plainWord.MatchString(word):
		return word
	case !strings.ContainsAny(word, "\"$`\\!%"):
		return `"` + word + `"`
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
