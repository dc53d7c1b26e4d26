package builder

// The prefixes that keep apart the two sides of a two-mode network, such as people and the events that they attend.
const (
	LeftSide  = "left:"
	RightSide = "right:"
)

// NoteSides tells the user that ids were given those prefixes.
func (b *Builder) NoteSides() {
	b.Note("The network has two modes, whose ids overlap, so they are called %sID and %sID.", LeftSide, RightSide)
}

// NumberedSides adds both sides of a two-mode network, the left first, each with ids that count from 1.
func (b *Builder) NumberedSides(left, right int) error {
	if err := b.CheckPeople(left + right); err != nil {
		return err
	}
	if err := b.Numbered(LeftSide, left); err != nil {
		return err
	}
	return b.Numbered(RightSide, right)
}
