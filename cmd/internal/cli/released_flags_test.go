package cli

import (
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// probes are values of each kind. Most flags parse their own values, so those they accept are their real type.
var probes = map[string]string{
	"zero": "0", "integer": "2", "fraction": "0.5", "duration": "2h", "part": "1/2", "all": "all", "text": "Ann Lee",
}

func TestReleasedCommandsAndFlagsRemain(t *testing.T) {
	today := surface{}
	root := NewRoot()
	root.InitDefaultCompletionCmd()
	root.InitDefaultVersionFlag()
	addCommand(today, root)
	guardRelease(t, "flags.txt", today)
}

func addCommand(s surface, cmd *cobra.Command) {
	s.add(cmd.CommandPath(), "command")
	cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
		s.add(cmd.CommandPath()+" --"+f.Name, flagTraits(cmd, f)...)
	})
	for _, child := range cmd.Commands() {
		addCommand(s, child)
	}
}

func flagTraits(cmd *cobra.Command, f *pflag.Flag) []string {
	var traits []string
	add := func(trait string, applies bool) {
		if applies {
			traits = append(traits, trait)
		}
	}
	accepts := func(value string) bool { return f.Value.Set(value) == nil }
	isSwitch := f.NoOptDefVal != ""

	add("switch", isSwitch)
	add("type="+f.Value.Type(), f.Value.Type() != "value")
	add("default="+f.DefValue, f.DefValue != "")
	add("short="+f.Shorthand, f.Shorthand != "")
	add("optional", f.Annotations[cobra.BashCompOneRequiredFlag] == nil)
	add("inherited", cmd.PersistentFlags().Lookup(f.Name) != nil)
	for kind, value := range probes {
		add("takes="+kind, !isSwitch && accepts(value))
	}
	if complete, offered := cmd.GetFlagCompletionFunc(f.Name); offered {
		choices, _ := complete(cmd, nil, "")
		for _, choice := range choices {
			add("choice="+choice, accepts(choice))
		}
		add("takes=list", len(choices) > 1 && accepts(choices[0]+","+choices[1]))
	}
	return traits
}
