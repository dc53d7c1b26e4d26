package person

// The penalty adapts from stage to stage, so that the chains keep close to the floors, where the best plans lie.
const (
	firstPenalty, leastPenalty, mostPenalty = 3, 1, 100
	penaltyRise                             = 1.4
	// It falls by one of these. In a climb a penalty that is too low wastes a whole stage, so there it falls slowly.
	raceFall, climbFall = 1.2, 1.07
	// toleratedShortfall is the share of influence that may be lacking before the penalty rises.
	toleratedShortfall = 0.002
	// retreatRise is a further rise in each of a race's last stages.
	retreatRise = 1.5
)

// adaptedPenalty returns the next stage's penalty, given by how much this stage's last plan misses the floors.
func adaptedPenalty(penalty, shortfall, fall float64) float64 {
	if shortfall > toleratedShortfall {
		return min(penalty*penaltyRise, mostPenalty)
	}
	return max(penalty/fall, leastPenalty)
}
