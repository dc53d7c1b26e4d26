// Package choice checks a name against the few that are allowed.
package choice

import (
	"fmt"
	"slices"
	"strings"
)

// Parse returns the allowed value that name spells, in any letter case.
func Parse[T ~string](what, name string, allowed []T) (T, error) {
	value := T(strings.ToLower(strings.TrimSpace(name)))
	if !slices.Contains(allowed, value) {
		return "", Unknown(what, T(name), allowed)
	}
	return value, nil
}

// Check returns an error unless value is allowed.
func Check[T ~string](what string, value T, allowed ...T) error {
	if !slices.Contains(allowed, value) {
		return Unknown(what, value, allowed)
	}
	return nil
}

// Unknown returns the error for a value that is not allowed.
func Unknown[T ~string](what string, value T, allowed []T) error {
	return fmt.Errorf("unknown %s %q; choose from %s", what, value, strings.Join(Names(allowed), ", "))
}

// Names returns the values as plain strings.
func Names[T ~string](values []T) []string {
	names := make([]string, len(values))
	for i, value := range values {
		names[i] = string(value)
	}
	return names
}
