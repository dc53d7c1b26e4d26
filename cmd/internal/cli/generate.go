package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/generate"
	"github.com/graphveil/graphveil/graph"
)

func (a *app) generateCommand() *cobra.Command {
	return parent("generate", "Write a random or a lieutenant network",
		a.scaleFreeCommand(), a.smallWorldCommand(), a.randomCommand(), a.lieutenantCommand())
}

// generator returns a command that writes the network that draw makes.
func (a *app) generator(name, short, example string, draw func(people int) (*graph.Graph, error)) *cobra.Command {
	var people int
	var out outputFlags
	cmd := &cobra.Command{
		Use:     name + " --nodes N --out F",
		Short:   short,
		Example: "  graphveil generate " + name + " " + example,
		Args:    takes(),
	}
	cmd.Flags().IntVar(&people, "nodes", 0, "the `number` of people")
	require(cmd, "nodes")
	out.add(cmd)
	cmd.RunE = a.action(func(ctx context.Context, _ []string) error {
		g, err := draw(people)
		if err != nil {
			return err
		}
		return a.write(ctx, &out, job.FromGraph(name, g))
	})
	return cmd
}

func (a *app) scaleFreeCommand() *cobra.Command {
	var links int
	cmd := a.generator("scale-free", "A network with hubs (Barabási–Albert)",
		"--nodes 1000 --links 3 --out hubs.csv",
		func(people int) (*graph.Graph, error) { return generate.ScaleFree(people, links, a.seed) })
	cmd.Flags().IntVar(&links, "links", 3, "the `number` of ties that each newcomer makes")
	return cmd
}

func (a *app) smallWorldCommand() *cobra.Command {
	var degree int
	var rewire float64
	cmd := a.generator("small-world", "A ring with shortcuts (Watts–Strogatz)",
		"--nodes 1000 --degree 10 --rewire 0.25 --out ring.csv",
		func(people int) (*graph.Graph, error) { return generate.SmallWorld(people, degree, rewire, a.seed) })
	cmd.Flags().IntVar(&degree, "degree", 10, "the mean `number` of ties, which is even")
	cmd.Flags().Float64Var(&rewire, "rewire", 0.25, "the `chance` that a tie is moved")
	return cmd
}

func (a *app) randomCommand() *cobra.Command {
	var degree float64
	cmd := a.generator("random", "Ties placed at random (Erdős–Rényi)",
		"--nodes 1000 --degree 10 --out random.csv",
		func(people int) (*graph.Graph, error) { return generate.Random(people, degree, a.seed) })
	cmd.Flags().Float64Var(&degree, "degree", 10, "the expected mean `number` of ties")
	return cmd
}

func (a *app) lieutenantCommand() *cobra.Command {
	var k, c int
	cmd := a.generator("lieutenant", "A network built to hide its leader",
		"--nodes 400 --k 20 --c 4 --out cell.csv",
		func(people int) (*graph.Graph, error) { return generate.Lieutenant(people, k, c, a.seed) })
	cmd.Flags().IntVar(&k, "k", 10, "the `number` of lieutenants in each of the two groups")
	cmd.Flags().IntVar(&c, "c", 2, "the `number` of lieutenants of each group to whom a member is tied")
	return cmd
}
