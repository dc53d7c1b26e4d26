package tabular

import (
	"errors"
	"slices"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/internal/file/table"
)

// neo4jExport is the table that Neo4j's APOC library writes, with people and ties together:
//
//	"_id","_labels","name","_start","_end","_type","since"
//	"0",":Person","Ana",,,,
//	,,,"0","1","KNOWS","2019"
type neo4jExport struct {
	names          []string
	id, start, end int
}

func findNeo4jExport(source Source) (neo4jExport, bool) {
	for header := range source.Table.Rows() {
		names := slices.Clone(header.Cells)
		e := neo4jExport{names, slices.Index(names, "_id"), slices.Index(names, "_start"), slices.Index(names, "_end")}
		return e, min(e.id, e.start, e.end) >= 0 && slices.Contains(names, "_labels") && len(source.Hints.Columns) == 0
	}
	return neo4jExport{}, false
}

func (e neo4jExport) read(b *builder.Builder, t *table.Table) error {
	b.Declared = builder.Directed
	var fields []attribute.Field
	for row, err := range t.AllRows() {
		if err != nil {
			return err
		}
		b.Line = row.Line
		fields = fields[:0]
		for column, name := range e.names {
			if column != e.id && column != e.start && column != e.end && row.Cell(column) != "" {
				fields = append(fields, attribute.Field{Name: name, Value: row.Cell(column)})
			}
		}
		switch {
		case slices.Equal(row.Cells, e.names):
		case row.Cell(e.start) != "" || row.Cell(e.end) != "":
			err = b.TieByID(row.Cell(e.start), row.Cell(e.end), builder.Unstated, fields)
		case row.Cell(e.id) != "":
			_, err = b.List(row.Cell(e.id), fields)
		default:
			err = errors.New("this row has neither an _id, nor a _start and an _end")
		}
		if err != nil {
			return err
		}
	}
	return nil
}
