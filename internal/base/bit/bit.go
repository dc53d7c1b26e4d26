// Package bit turns conditions into numbers, for inner loops in which a branch would often be mispredicted.
package bit

// If returns 1 if the condition holds, and else 0. It compiles to no branch.
func If(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
