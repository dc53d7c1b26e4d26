package main

import (
	"bufio"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
)

// formatMemory writes and reads a million ties, each with a weight and a word, among 100,000 named people.
func formatMemory(ctx context.Context, b *bench) {
	const people, tiesEach, mostMebibytes = 100_000, 10, 600
	p := buildProgram(ctx)
	defer os.RemoveAll(p.folder)
	file := must(os.Create(p.path("ties.csv")))
	w := bufio.NewWriter(file)
	random := rand.New(rand.NewPCG(b.seed, 0))
	fmt.Fprintln(w, "source,target,weight,kind")
	for v := range people {
		for i := range tiesEach {
			const span = people / 2 / tiesEach // each tie reaches a span further than the last, so none repeats
			contact := (v + 1 + i*span + random.IntN(span-1)) % people
			fmt.Fprintf(w, "person%d,person%d,%.2f,kind%d\n", v, contact, 1+9*random.Float64(), i)
		}
	}
	must(0, w.Flush())
	must(0, file.Close())
	for _, format := range []string{"json", "xlsx"} {
		for _, line := range []string{"convert ties.csv --out ties.", "info ties.",
			"convert ties." + format + " --out again."} {
			run := p.run(ctx, line+format)
			b.atMost(fmt.Sprintf("%s%s takes %.1f s; MiB", line, format, run.seconds), run.mebibytes, mostMebibytes)
		}
	}
}
