package job

import (
	"context"

	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// FirstRows returns the first cells of a table in text, by which a user can tell its columns.
// It returns none for a workbook, or for a file that cannot be read.
func FirstRows(ctx context.Context, file File, encoding string) [][]string {
	const mostRows = 6
	content, err := file.Open()
	if err != nil {
		return nil
	}
	defer content.Close()
	var rows [][]string
	// Reading the network reports any fault.
	_ = input.Stream(ctx, content, file.Name, encoding, func(start input.File) error {
		head := table.FromText(start.Text).Head()
		for _, row := range head[:min(len(head), mostRows)] {
			rows = append(rows, row.Cells)
		}
		return nil
	})
	return rows
}
