package community

import (
	"slices"

	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/rng"
)

const (
	// leidenStableRise is the rise in modularity at or below which an iteration is the last.
	// In a large network some node can nearly always gain a little.
	leidenStableRise = 1e-4
	// startingResolution multiplies γ in the first sweep of [localMover.quickStart]. 16 serves as well.
	startingResolution = 8
	// hubDegree is the least degree of a hub, in mean degrees.
	hubDegree = 10
	// peoplePerJob is the size of the jobs of [localMover.startFrom].
	peoplePerJob = 512
)

// leiden follows Traag, Waltman and van Eck, "From Louvain to Leiden: guaranteeing well-connected communities" (2019).
//
// Louvain can leave a community in pieces, and never splits what it has aggregated. Leiden puts a phase between
// Louvain's two. One iteration does this at each level, until every community is one node:
//
//  1. Local moving, as in [louvain].
//  2. Refinement: each community is split into well-connected parts.
//  3. Aggregation: each part becomes a node, which starts in the community that the part came from.
//
// Iterations repeat, each from the last one's partition, until modularity is stable. Unlike in the paper, a
// community that an iteration left unchanged is not refined again until it changes. An iteration takes about O(m) time.
//
// The first iteration starts with everyone alone or, in a large network with hubs, from [localMover.quickStart]. After
// such a start, two things tell sooner when to stop: the moves of single people count towards the iteration before,
// from which they follow, and the rise of the next iteration is forecast (see [hasLevelledOff]).
func leiden(r *run) []int32 {
	if r.net.unit {
		return r.Workspace.byCount.localMover.leiden(r, r.counts())
	}
	return r.Workspace.byWeight.localMover.leiden(r, r.net)
}

func (m *localMover[W]) leiden(r *run, net *weighted[W]) []int32 {
	m.configure(r)
	random := rng.NewStream(r.Seed, "leiden")
	m.found = identity(m.found, net.len())
	m.before = m.before[:0]
	isStarted := net.isLarge() && hasHubs(r.net) && m.quickStart(r, net)
	if !isStarted {
		m.separate(net)
	}
	byPeople := m.moveNodes(r.ctx, net, random, untilStill)
	lastRise := 0.0
	for round := 1; r.ctx.Err() == nil; round++ {
		byParts := m.improve(r, net, random)
		if !isStarted && byPeople+byParts <= leidenStableRise {
			break
		}
		m.startFrom(r, net, m.found)
		byPeople = m.moveNodes(r.ctx, net, random, untilStill)
		rise := byParts + byPeople
		if isStarted && hasLevelledOff(lastRise, rise) {
			break
		}
		lastRise = rise
		// The number of rounds is unknown, so progress follows a series that sums to the total.
		r.meter.Add(progressTicks / (round + 3) / (round + 4) * 4)
	}
	return m.found
}

// hasLevelledOff reports whether modularity is stable after two iterations with these rises: the second is at most
// [leidenStableRise], or a third would be if it shrank in the same ratio. That spares the iterations which only confirm
// a quick convergence. Where the rises shrink slowly, it changes little.
func hasLevelledOff(first, second float64) bool {
	return second <= leidenStableRise || second*second <= leidenStableRise*first
}

func hasHubs(net *network) bool {
	return slices.Max(net.degree) > hubDegree*net.total/float64(net.len())
}

// quickStart puts the people in rough communities: Louvain's, if its first level is one sweep at a higher resolution.
// From everyone alone, hubs gather large communities early and then take many sweeps to sort them out. This is quicker,
// and on real networks it leads to a higher modularity.
//
// It reports whether most ties then lie inside communities. If not, the network has few real ones, and iterations from
// everyone alone end higher.
func (m *localMover[W]) quickStart(r *run, net *weighted[W]) bool {
	random := rng.NewStream(r.Seed, "leiden's start")
	m.separate(net)
	m.resolution = startingResolution * r.Resolution
	m.moveNodes(r.ctx, net, random, net.len())
	m.resolution = r.Resolution
	m.startFrom(r, net, m.mergeCommunities(r, net, random, nil))
	inside := 0.0
	for _, pull := range m.pulls {
		inside += float64(pull.home)
	}
	return inside > net.total/2
}

// improve runs the rest of an iteration once the people have moved, and returns the rise in modularity that it adds.
func (m *localMover[W]) improve(r *run, net *weighted[W], random *rng.Stream) (rise float64) {
	m.node = identity(m.node, net.len())
	isFirst := len(m.before) == 0
	for level := 0; r.ctx.Err() == nil; level++ {
		communities := renumber(m.labels, m.scratch[:net.len()])
		if communities == net.len() {
			break
		}
		parts := m.refine(r, net, communities, random, level == 0 && !isFirst)
		if r.ctx.Err() != nil {
			break
		}
		if parts == net.len() {
			// Refinement joined nothing, so only aggregating whole communities makes progress.
			parts = communities
			copy(m.part, m.labels)
		}
		m.aggregateParts(&m.levels[level%2], net, parts, r.Threads)
		net = &m.levels[level%2]
		rise += m.moveNodes(r.ctx, net, random, untilStill)
	}
	m.before = append(m.before[:0], m.found...)
	for v, node := range m.node {
		m.found[v] = m.labels[node]
	}
	return rise
}

// startFrom puts the people in the given communities.
func (m *localMover[W]) startFrom(r *run, net *weighted[W], partition []int32) {
	m.labels = append(m.labels[:0], partition...)
	m.pulls = buffer.Sized(m.pulls, net.len())
	workers := workersFor(net, r.Threads)
	if workers == 1 {
		m.countPulls(net, 0, net.len())
		return
	}
	// The only error is a cancellation, which Detect reports.
	_ = parallel.For(r.ctx, workers, net.len()/peoplePerJob+1, func(_, job int) error {
		m.countPulls(net, job*peoplePerJob, min((job+1)*peoplePerJob, net.len()))
		return nil
	})
}

// countPulls sums the ties of the people from first up to end into their own community, and into all others.
func (m *localMover[W]) countPulls(net *weighted[W], first, end int) {
	labels := m.labels
	for v := first; v < end; v++ {
		contacts, weights := net.row(int32(v))
		weights = weights[:len(contacts)]
		own := labels[v]
		var home W
		for i, w := range contacts {
			home += W(weights[i] * W(bit.If(labels[w] == own)))
		}
		m.pulls[v] = pull[W]{home: home, away: W(net.degree[v]) - home}
	}
}

// aggregateParts makes each refined part of net a node of next, in the community that the part came from.
func (m *localMover[W]) aggregateParts(next, net *weighted[W], parts, threads int) {
	m.partHome = buffer.Zeroed(m.partHome, parts)
	for node, part := range m.part {
		m.partHome[part] += m.pulls[node].home
	}
	m.aggregate(next, net, m.part, parts, threads)
	for v, node := range m.node {
		m.node[v] = m.part[node]
	}
	for node, part := range m.part {
		m.labels[part] = m.labels[node] // parts are numbered as met, so part ≤ node
	}
	for part, ties := range m.partHome {
		home := ties - m.inside[part]
		m.pulls[part] = pull[W]{home: home, away: m.outside[part] - home}
	}
	m.labels = m.labels[:parts]
}
