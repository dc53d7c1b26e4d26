package graph

// PackedOut returns [Graph.Out] of each person, one after another, without copying. It returns nil if they are not
// stored that way, as in the view of a draft that has been edited. The caller must not change the slice.
// It takes O(n) time.
func (g *Graph) PackedOut() []int32 {
	var end uint32
	for _, row := range g.out.rows {
		if row.start != end {
			return nil
		}
		end = row.end
	}
	return g.out.ends[:end:end]
}
