package xmlgraph

import (
	"cmp"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/builder"
)

// spansOf returns the times during which a GEXF edge or spell exists, by its own XML attributes.
// Version 1.3 lists them as timestamps="<[1, 2]>" or intervals="<[1, 2]; [5, 6]>".
func spansOf(e *element) []builder.Span {
	var spans []builder.Span
	span := builder.Span{Start: cmp.Or(e.get("start"), e.get("startopen")), End: cmp.Or(e.get("end"), e.get("endopen"))}
	if span != (builder.Span{}) {
		spans = append(spans, span)
	}
	isPunctuation := func(r rune) bool { return strings.ContainsRune("<>[](),;", r) }
	for text := range strings.FieldsFuncSeq(e.get("timestamp")+","+e.get("timestamps"), isPunctuation) {
		if text = strings.TrimSpace(text); text != "" {
			spans = append(spans, builder.Span{Start: text, End: text})
		}
	}
	for interval := range strings.SplitSeq(e.get("intervals"), ";") {
		if start, end, found := strings.Cut(strings.Trim(interval, "<>[]() "), ","); found {
			spans = append(spans, builder.Span{Start: strings.TrimSpace(start), End: strings.TrimSpace(end)})
		}
	}
	return spans
}
