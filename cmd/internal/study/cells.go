package study

import (
	"crypto/sha256"
	"fmt"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide"
)

// The experiments.
const (
	roamExperiment       = "roam"
	variantsExperiment   = "variants"
	diceExperiment       = "dice"
	lieutenantExperiment = "lieutenant"
	personExperiment     = "search-person"
	groupExperiment      = "search-group"
)

var variants = []string{"max-min", "max-max", "min-min", "min-max"}

// setting is all of a cell's identity but its repeat.
type setting struct {
	Experiment string             `json:"experiment"`
	Network    string             `json:"network,omitempty"`
	Strategy   hide.Strategy      `json:"strategy,omitempty"`
	Variant    string             `json:"variant,omitempty"`
	Detector   community.Detector `json:"detector,omitempty"`
	B          int                `json:"b,omitempty"`
	D          int                `json:"d,omitempty"`
	K          int                `json:"k,omitempty"`
	C          int                `json:"c,omitempty"`
}

type cell struct {
	setting
	Repeat int `json:"repeat"`
}

// fileName is part of the stored format: a folder's results are found by it.
func (c cell) fileName() string {
	identity := fmt.Sprintf("%s|%q|%s|%s|%s|%d|%d|%d|%d",
		c.Experiment, c.Network, c.Strategy, c.Variant, c.Detector, c.B, c.D, c.K, c.C)
	hash := sha256.Sum256([]byte(identity))
	return fmt.Sprintf("%s-%x-%d.json", c.Experiment, hash[:8], c.Repeat)
}

func roamSetting(network string, b int) setting {
	return setting{Experiment: roamExperiment, Network: network, Strategy: hide.ByROAM, Variant: variants[0], B: b}
}

func (s *Spec) variantSetting(network, variant string) setting {
	return setting{
		Experiment: variantsExperiment,
		Network:    network,
		Strategy:   hide.ByROAM,
		Variant:    variant,
		B:          s.Variants.PerRound,
	}
}

func (s *Spec) diceSetting(network string, detector community.Detector, d int) setting {
	return setting{
		Experiment: diceExperiment,
		Network:    network,
		Strategy:   hide.ByDICE,
		Detector:   detector,
		B:          s.DICE.PerRound,
		D:          d,
	}
}

func lieutenantSetting(k, c int) setting {
	return setting{Experiment: lieutenantExperiment, K: k, C: c}
}

var rivals = map[string][]hide.Strategy{
	personExperiment: {hide.ByROAM, hide.BySearch}, groupExperiment: {hide.ByDICE, hide.BySafeness, hide.BySearch},
}

func (s *Spec) settings() (all []setting) {
	if e := s.ROAM; e != nil {
		for _, network := range e.Networks {
			for _, b := range e.PerRound {
				all = append(all, roamSetting(network, b))
			}
		}
	}
	if e := s.Variants; e != nil {
		for _, network := range e.Networks {
			for _, variant := range variants {
				all = append(all, s.variantSetting(network, variant))
			}
		}
	}
	if e := s.DICE; e != nil {
		for _, network := range e.Networks {
			for _, detector := range e.Detectors {
				for _, d := range e.Internal {
					all = append(all, s.diceSetting(network, detector, d))
				}
			}
		}
	}
	if e := s.Lieutenant; e != nil {
		for _, k := range e.K {
			for _, c := range e.C {
				all = append(all, lieutenantSetting(k, c))
			}
		}
	}
	for _, experiment := range []string{personExperiment, groupExperiment} {
		for i := 0; s.Search != nil && i < len(s.Search.Networks); i++ {
			for _, strategy := range rivals[experiment] {
				all = append(all, setting{Experiment: experiment, Network: s.Search.Networks[i], Strategy: strategy})
			}
		}
	}
	return all
}

// cells lists every cell, in an order that the spec alone decides.
func (s *Spec) cells() (all []cell) {
	for _, one := range s.settings() {
		for repeat := range s.Repeats {
			all = append(all, cell{one, repeat + 1})
		}
	}
	return all
}
