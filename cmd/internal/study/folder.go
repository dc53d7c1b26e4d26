package study

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/atomicfile"
)

// What a study's folder holds.
const (
	specFile    = "spec.toml"
	missingFile = "missing.json"
	cellFolder  = "cells"
)

// result is the content of a cell's file.
type result struct {
	Version  int  `json:"version"`
	Cell     cell `json:"cell"`
	TimedOut bool `json:"timed_out,omitempty"`
	// Skipped says why the cell has nothing to measure.
	Skipped string  `json:"skipped,omitempty"`
	Values  []value `json:"values"`
}

func writeFile(path string, content []byte) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

func writeJSON[T any](path string, content T) error {
	return atomicfile.Write(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(content) })
}

func specIn(folder string) (*Spec, error) {
	path := filepath.Join(folder, specFile)
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("%s holds no study (%w); make one with \"graphveil study run\"", folder, err)
	}
	return Parse(string(text), path)
}

func (s *Spec) sameAs(other *Spec) bool { return bytes.Equal(s.canonical(), other.canonical()) }

// claim makes folder this spec's, unless it is another's.
func (s *Spec) claim(folder string) error {
	earlier, err := specIn(folder)
	switch {
	case err == nil && !s.sameAs(earlier):
		return option.Errorf("%s was made from another spec, which is in %s; choose another folder with %s",
			folder, filepath.Join(folder, specFile), option.Named("Folder"))
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return err
	}
	if err := os.MkdirAll(filepath.Join(folder, cellFolder), 0o777); err != nil || earlier != nil {
		return err
	}
	return writeFile(filepath.Join(folder, specFile), s.canonical())
}

// readResult returns nil for a cell that has not been run.
func readResult(folder string, c cell) (*result, error) {
	path := filepath.Join(folder, cellFolder, c.fileName())
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	var r result
	switch err := json.Unmarshal(data, &r); {
	case r.Version > formatVersion:
		return nil, fmt.Errorf("%s has version %d, but this graphveil knows only versions up to %d; use a newer one",
			path, r.Version, formatVersion)
	case err != nil || r.Cell != c:
		return nil, fmt.Errorf("%s is damaged; delete it and run the study again", path)
	}
	return &r, nil
}
