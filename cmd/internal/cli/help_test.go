package cli

import (
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// eachCommand calls visit with every command below cmd, and the words that run it.
func eachCommand(cmd *cobra.Command, visit func(cmd *cobra.Command, words []string)) {
	for _, child := range cmd.Commands() {
		visit(child, strings.Fields(child.CommandPath())[1:])
		eachCommand(child, visit)
	}
}

func TestHelpListsEveryFlagOnceAndInAGroup(t *testing.T) {
	eachCommand(NewRoot(), func(cmd *cobra.Command, words []string) {
		_, help, _ := execute(t.Context(), append(words, "--help")...)
		if _, rest, found := strings.Cut(help, otherTitle); found {
			t.Errorf("%s: add these to a group in help.go%s", words, rest)
		}
		count := 0
		cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
			if f.Hidden {
				return
			}
			count++
			if lines := regexp.MustCompile(`(?m)^ +--`+f.Name+` `).FindAllString(help, -1); len(lines) != 1 {
				t.Errorf("%s: --%s is listed %d times", words, f.Name, len(lines))
			}
		})
		if count > fewFlags && !strings.Contains(help, "\n"+mainTitle+":\n") {
			t.Errorf("%s has %d flags, and no main ones", words, count)
		}
	})
}

func TestGroupsNameOnlyFlagsThatExist(t *testing.T) {
	exists := map[string]bool{}
	eachCommand(NewRoot(), func(cmd *cobra.Command, words []string) {
		cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
			exists[f.Name] = true
			exists[strings.Join(words, " ")+" --"+f.Name] = true
		})
	})
	check := func(prefix string, groups []flagGroup) {
		for _, group := range groups {
			for _, name := range strings.Fields(group.names) {
				if !exists[prefix+name] {
					t.Errorf("%q lists %s%s, which is no flag", group.title, prefix, name)
				}
			}
		}
	}
	check("", sharedGroups)
	for path, groups := range ownGroups {
		check(path+" --", groups)
	}
}

func TestTheShellCompletesGroupedFlags(t *testing.T) {
	_, offered, _ := execute(t.Context(), cobra.ShellCompRequestCmd, "hide", "node", "--never")
	if !strings.Contains(offered, "--never-add") || !strings.Contains(offered, "--never-remove") {
		t.Errorf("got %q", offered)
	}
}
