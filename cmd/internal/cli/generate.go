package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/generate"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
)

func (a *app) generateCommand() *cobra.Command {
	var people, links, degree, k, c int
	var rewire, meanDegree float64
	kind := func(name, short, example string, make func() (*graph.Graph, error)) *cobra.Command {
		var out outputFlags
		cmd := &cobra.Command{
			Use: name + " --nodes N --out F", Short: short, Args: takes(), Example: "  graphveil generate " + name + " " + example,
			RunE: a.action(func(ctx context.Context, _ []string) error {
				g, err := make()
				if err != nil {
					return err
				}
				return a.write(ctx, &out, graphio.New(g))
			}),
		}
		cmd.Flags().IntVar(&people, "nodes", 0, "the `number` of people")
		require(cmd, "nodes")
		out.add(cmd)
		return cmd
	}
	scaleFree := kind("scale-free", "A network with hubs (Barabási–Albert)", "--nodes 1000 --links 3 --out hubs.csv",
		func() (*graph.Graph, error) { return generate.ScaleFree(people, links, a.seed) })
	scaleFree.Flags().IntVar(&links, "links", 3, "the `number` of ties that each newcomer makes")
	smallWorld := kind("small-world", "A ring with shortcuts (Watts–Strogatz)", "--nodes 1000 --degree 10 --rewire 0.25 --out ring.csv",
		func() (*graph.Graph, error) { return generate.SmallWorld(people, degree, rewire, a.seed) })
	smallWorld.Flags().IntVar(&degree, "degree", 10, "the mean `number` of ties, which is even")
	smallWorld.Flags().Float64Var(&rewire, "rewire", 0.25, "the `chance` that a tie is moved")
	random := kind("random", "Ties placed at random (Erdős–Rényi)", "--nodes 1000 --degree 10 --out random.csv",
		func() (*graph.Graph, error) { return generate.Random(people, meanDegree, a.seed) })
	random.Flags().Float64Var(&meanDegree, "degree", 10, "the expected mean `number` of ties")
	lieutenant := kind("lieutenant", "A network built to hide its leader", "--nodes 400 --k 20 --c 4 --out cell.csv",
		func() (*graph.Graph, error) { return generate.Lieutenant(people, k, c, a.seed) })
	lieutenant.Flags().IntVar(&k, "k", 10, "the `number` of lieutenants in each of the two groups")
	lieutenant.Flags().IntVar(&c, "c", 2, "the `number` of lieutenants of each group to whom a member is tied")
	return parent("generate", "Write a random or a lieutenant network", scaleFree, smallWorld, random, lieutenant)
}
