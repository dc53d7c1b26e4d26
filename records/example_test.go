package records_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/graphveil/graphveil/records"
)

func Example() {
	chat := strings.NewReader(`13/01/2024, 10:00 - Ann: Lunch?
13/01/2024, 10:01 - Bob: Yes
13/01/2024, 10:02 - Bob: At noon
`)
	ctx := context.Background()
	read, err := records.Read(ctx, records.ReadOptions{}, records.Stream("chat.txt", chat, 0))
	if err != nil {
		log.Fatal(err)
	}
	result, err := read.Count(ctx, records.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Summary())
	g := result.Graph
	for tie := range g.Ties() {
		fmt.Println(g.ID(tie.From), "→", g.ID(tie.To), g.Weight(tie.From, tie.To))
	}
	// Output:
	// Used 3 records (whatsapp) of 2024-01-13, and skipped none.
	// Ann → Bob 1
	// Bob → Ann 2
}
