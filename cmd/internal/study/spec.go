// Package study runs the paper's experiments, or a user's own, as a list of independent cells.
package study

import (
	"bytes"
	"context"
	"embed"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/internal/file/input"
)

// formatVersion is that of the specs and the results that this package writes.
const formatVersion = 1

// Spec says what a study runs.
type Spec struct {
	Version     int           `toml:"version"`
	Name        string        `toml:"name"`
	Seed        uint64        `toml:"seed"`
	Repeats     int           `toml:"repeats"`
	Runs        int           `toml:"runs"`
	CellSeconds float64       `toml:"cell_seconds"`
	Networks    []networkSpec `toml:"networks"`

	ROAM *struct {
		Networks   []string `toml:"networks"`
		PerRound   []int    `toml:"per_round"`
		Rounds     int      `toml:"rounds"`
		MainFigure []string `toml:"main_figure,omitempty"`
	} `toml:"roam"`
	Variants *struct {
		Networks []string `toml:"networks"`
		PerRound int      `toml:"per_round"`
		Rounds   int      `toml:"rounds"`
	} `toml:"variants"`
	DICE *struct {
		Networks  []string             `toml:"networks"`
		Detectors []community.Detector `toml:"detectors"`
		PerRound  int                  `toml:"per_round"`
		Internal  []int                `toml:"internal"`
	} `toml:"dice"`
	Lieutenant *struct {
		Nodes int   `toml:"nodes"`
		K     []int `toml:"k"`
		C     []int `toml:"c"`
	} `toml:"lieutenant"`
	Search *struct {
		Networks  []string             `toml:"networks"`
		Budget    int                  `toml:"budget"`
		Detectors []community.Detector `toml:"detectors"`
		Effort    float64              `toml:"effort"`
	} `toml:"search"`
}

//go:embed profiles
var profiles embed.FS

// Profiles lists the specs that are built in.
func Profiles() []string { return []string{"smoke", "quick", "paper"} }

// Profile returns the text of one of [Profiles].
func Profile(name string) ([]byte, error) { return profiles.ReadFile("profiles/" + name + ".toml") }

// ParseProfile returns one of [Profiles].
func ParseProfile(name string) (*Spec, error) {
	text, err := Profile(name)
	if err != nil {
		return nil, err
	}
	return Parse(string(text), name)
}

// ReadSpec reads a spec from a file in any encoding.
func ReadSpec(ctx context.Context, path string) (*Spec, error) {
	file, err := input.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	content, err := input.Load(ctx, file, path, "")
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return Parse(content.Text, path)
}

// wrongType matches the decoder's words for a value of the wrong type, which name Go's types.
var wrongType = regexp.MustCompile(`cannot (decode|store) (TOML |an? )?(\w+) in.*`)

// Parse reads and checks a spec. Its errors name the file, the line and the key.
func Parse(text, file string) (*Spec, error) {
	// A newer version may have keys that this one does not know.
	var head struct{ Version int }
	if toml.Unmarshal([]byte(text), &head) == nil && head.Version > formatVersion {
		cause := fmt.Sprintf("this graphveil knows only versions up to %d; use a newer one", formatVersion)
		return nil, fault{key: "version", cause: cause}.in(text, file)
	}
	spec := &Spec{Seed: 1, Repeats: 1}
	err := toml.NewDecoder(strings.NewReader(text)).DisallowUnknownFields().Decode(spec)
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		line, _ := unknown.Errors[0].Position()
		return nil, fmt.Errorf("%s, line %d, key %s: there is no such key; "+
			"\"graphveil study spec\" prints all that there are",
			file, line, strings.Join(unknown.Errors[0].Key(), "."))
	}
	if broken, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ := broken.Position()
		key, _, _ := strings.Cut(strings.Split(text+"\n", "\n")[max(line-1, 0)], "=")
		cause := strings.TrimPrefix(broken.Error(), "toml: ")
		cause = wrongType.ReplaceAllString(cause, "its value cannot be of the type $3")
		return nil, fmt.Errorf("%s, line %d, key %.40s: %s", file, line, strings.Trim(key, " \t{"), cause)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	if f := spec.check(); f != nil {
		return nil, f.in(text, file)
	}
	return spec, nil
}

// canonical spells the spec without comments or layout, so that two can be compared.
func (s *Spec) canonical() []byte {
	var text bytes.Buffer
	_ = toml.NewEncoder(&text).Encode(s) // every field has a TOML form
	return text.Bytes()
}

// fault is a wrong value, and what it takes to find its line.
type fault struct {
	section, key string
	// network, if set, is the name of the network whose key is at fault.
	network string
	cause   string
}

// in returns the fault as an error, with the line of its key in the spec's text.
func (f fault) in(text, file string) error {
	start, path := 0, f.key
	if f.section != "" {
		path = f.section + "." + f.key
	}
	after := func(pattern string) {
		if at := regexp.MustCompile(pattern).FindStringIndex(text[start:]); at != nil {
			start += at[0]
		}
	}
	if f.network != "" {
		after(`(?m)^.*\bname\s*=\s*["']` + regexp.QuoteMeta(f.network) + `["']`)
	} else if f.section != "" {
		after(`(?m)^[ \t]*\[*` + f.section + `\b`)
	}
	after(`(?m)(^[ \t]*|[{,] *)` + f.key + `\s*=`)
	return fmt.Errorf("%s, line %d, key %s: %s", file, 1+strings.Count(text[:start], "\n"), path, f.cause)
}
