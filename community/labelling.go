package community

import (
	"slices"

	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

// renumber numbers labels from 0 in the order met, and returns how many there are.
// scratch must be longer than any label.
func renumber(labels, scratch []int32) int {
	clear(scratch)
	count := int32(0)
	for v, label := range labels {
		if scratch[label] == 0 {
			count++
			scratch[label] = count
		}
		labels[v] = scratch[label] - 1
	}
	return int(count)
}

// connectedParts labels each set of nodes that share a label and are joined through it by its first node.
//
// It is a union–find that passes over whoever is already joined to the first holder of their label. That loses no tie
// that matters: one between two such nodes would join nothing new, and any other is read at its other end.
func connectedParts(n *network, labels []int32) []int32 {
	parent := identity(nil, n.len())
	firstHolder := make([]int32, slices.Max(labels)+1)
	for v, label := range slices.Backward(labels) {
		firstHolder[label] = int32(v)
	}
	for v, label := range labels {
		root := find(parent, int32(v))
		if root == firstHolder[label] && root != int32(v) {
			continue
		}
		for _, w := range n.contacts(int32(v)) {
			if bit.If(labels[w] == label)&bit.If(parent[w] != root) != 0 {
				other := find(parent, w)
				parent[max(root, other)] = min(root, other)
				root = min(root, other)
				parent[w] = root
			}
		}
	}
	for v, above := range parent {
		parent[v] = parent[above] // which is an earlier node, and so already points at its root
	}
	return parent
}

// components labels each node with the first node of its component.
func components(n *network) []int32 { return connectedParts(n, make([]int32, n.len())) }

// identity returns the labels 0 to n-1, which put each node alone. It reuses s's memory.
func identity(s []int32, n int) []int32 {
	s = buffer.Sized(s, n)
	for v := range s {
		s[v] = int32(v)
	}
	return s
}

// find returns the root of v in a forest of parents, and shortens the way there.
func find(parent []int32, v int32) int32 {
	for parent[v] != v {
		parent[v] = parent[parent[v]]
		v = parent[v]
	}
	return v
}

// roots points every entry of a forest of parents at its root, which makes it a list of labels.
func roots(parent []int32) []int32 {
	for v := range parent {
		parent[v] = find(parent, int32(v))
	}
	return parent
}
