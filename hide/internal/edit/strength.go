package edit

// strengthRounding forgives what summing weights in another order can lose.
const strengthRounding = 1 + 1e-12

// Weakened returns a target whom the edits would take below their floor on strength, or [Nobody].
func (r *Rules) Weakened(edits ...[]Edit) int32 {
	for i, least := range r.leastStrength {
		target := r.given.Targets[i]
		strength := r.g.Strength(target)
		for _, some := range edits {
			for _, e := range some {
				if e.Touches(target) {
					strength += r.changeInWeight(e)
				}
			}
		}
		if strength*strengthRounding < least {
			return target
		}
	}
	return Nobody
}

func (r *Rules) changeInWeight(e Edit) float64 {
	if e.Adds() {
		return r.g.NewTieWeight()
	}
	return -r.g.Weight(e.From, e.To)
}

func (f *Feasibility) keepsStrength() bool {
	for i, least := range f.rules.leastStrength {
		if f.view.Strength(f.rules.given.Targets[i])*strengthRounding < least {
			return false
		}
	}
	return true
}
