package graphio_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/graphio"
)

// longLog is several pieces long. Most of its line endings are inside quotes, so pieces are cut there.
func longLog(rows int) string {
	var log strings.Builder
	log.WriteString("from,to,message\r\n")
	message := strings.Repeat(strings.Repeat("x", 98)+"\r\n", 10)
	for i := range rows {
		fmt.Fprintf(&log, "p%d,q,\"%s\"\r\n", i%2, message)
	}
	return log.String()
}

func TestALongTableIsReadInPieces(t *testing.T) {
	const rows, linesInRow = 7000, 11
	log := longLog(rows)
	n := mustRead(t, log+"Zo\xeb,q,", graphio.ReadOptions{Weighted: true})
	if got := spellWeights(n.Graph); got != "Zoë-q=1 p0-q=3500 p1-q=3500" {
		t.Errorf("got %q", got)
	}
	if !strings.Contains(strings.Join(n.Notes, " "), "Windows-1252") {
		t.Errorf("no note tells of the encoding: %q", n.Notes)
	}
	const lastLine = 1 + rows*linesInRow + 1
	refused(t, log+"a,b", graphio.ReadOptions{}, lastLine, "cut off")
	refused(t, log+"a,\"b\n", graphio.ReadOptions{}, lastLine, "never closed")
	refused(t, log+"a,\x00\n", graphio.ReadOptions{}, lastLine, "zero bytes")
}

func TestALongFileOfAnotherFormatIsReadWhole(t *testing.T) {
	padding := strings.Repeat("# "+strings.Repeat("x", 1000)+"\n", 5000)
	for _, file := range []string{"graph [ node [ id 1 ]\n" + padding + "node [ id 2 ] edge [ source 1 target 2 ] ]", padding + "1,2\n"} {
		if got := spell(mustRead(t, file, graphio.ReadOptions{}).Graph); got != "1-2" {
			t.Errorf("got %q", got)
		}
	}
}
