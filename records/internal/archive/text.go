package archive

import (
	"bytes"
	"io"

	"github.com/graphveil/graphveil/internal/file/input"
)

// plainText returns a reader that turns UTF-16 into UTF-8, or the line ends of old Macs into LF. It returns nil if
// head shows neither.
func plainText(r io.Reader, head []byte) io.Reader {
	if wide := input.WideEncoding(head); wide != nil {
		return wide.NewDecoder().Reader(r)
	}
	// A table with such line ends can still have LF within its cells.
	if bytes.Count(head, []byte("\r")) > 2*bytes.Count(head, []byte("\n")) {
		return macLines{r}
	}
	return nil
}

type macLines struct{ r io.Reader }

func (m macLines) Read(buffer []byte) (int, error) {
	n, err := m.r.Read(buffer)
	for i, b := range buffer[:n] {
		if b == '\r' {
			buffer[i] = '\n'
		}
	}
	return n, err
}
