package lists

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// aliasWords are what a header calls the columns of a list of ids that are one person.
const aliasWords = "alias aliases same sameas keep canonical duplicate duplicates also aka other variant"

// Groups reads lines of two or more ids. It looks nobody up, since it is read before the network.
func (r Reader) Groups(ctx context.Context, source io.Reader) ([][]string, error) {
	if r.Rows != nil {
		return r.Rows, nil
	}
	t, err := r.load(ctx, source)
	if err != nil {
		return nil, r.place(err)
	}
	var groups [][]string
	titles := table.TitleRows(t.Head())
	for row, err := range t.Rows() {
		if err != nil {
			return nil, r.place(err)
		}
		ids := slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return cell == "" })
		switch {
		case titles > 0:
			titles--
		case len(ids) == 1 && len(row.Cells) == 1 && !t.IsSheet():
			return nil, r.place(input.Errorf(row.Line,
				"each line must hold two or more ids of one person, but this one has only %s", input.Quote(ids[0])))
		case len(groups) > 0 || !isAliasHeader(ids):
			groups = append(groups, ids)
		}
	}
	return groups, nil
}

func isAliasHeader(names []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool {
		stem := strings.TrimRight(table.Fold(name), "0123456789")
		return len(stem) < 2 || !table.IsOneOf(stem, table.PersonWords+" "+aliasWords)
	}) && slices.ContainsFunc(names, func(name string) bool {
		return table.IsOneOf(strings.TrimRight(name, "0123456789"), aliasWords)
	})
}
