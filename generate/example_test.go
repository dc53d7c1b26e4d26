package generate_test

import (
	"fmt"
	"log"

	"github.com/graphveil/graphveil/generate"
)

func ExampleScaleFree() {
	g, err := generate.ScaleFree(100, 3, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Len(), "people,", g.TieCount(), "ties")
	// Output: 100 people, 294 ties
}

func ExampleLieutenant() {
	g, err := generate.Lieutenant(37, 3, 2, 1)
	if err != nil {
		log.Fatal(err)
	}
	for v := range int32(2) {
		fmt.Println(g.ID(v), "has", g.Degree(v), "ties")
	}
	// Output:
	// leader has 6 ties
	// lieutenant-a1 has 24 ties
}
