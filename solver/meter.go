package solver

import (
	"context"
	"math"
)

// outcome is how one method ended.
type outcome int

const (
	solved     outcome = iota
	noFlow             // a cut was found that the supply cannot cross
	cycleFound         // unlimited arcs form a paying cycle; feasibility is still open
	stopped            // cancelled, out of budget, or a price neared the end of its range
)

// pollEvery is about 0.1 ms of work: often enough to stop promptly, seldom
// enough to cost nothing.
const pollEvery = 1 << 16

// meter counts work, in units of about one arc looked at. Every hand-over
// between methods is decided by it and never by the clock, so results repeat.
type meter struct {
	ctx               context.Context
	work, limit, poll int64
	cancelled         bool
}

func newMeter(ctx context.Context) *meter {
	return &meter{ctx: ctx, limit: math.MaxInt64}
}

// allow sets the budget from here on.
func (m *meter) allow(work int64) {
	m.limit = m.work + min(work, math.MaxInt64-m.work)
	m.poll = m.work
}

// spend counts work and reports whether the method must stop.
func (m *meter) spend(work int) bool {
	m.work += int64(work)
	return m.work >= m.poll && m.exhausted()
}

func (m *meter) exhausted() bool {
	m.cancelled = m.ctx.Err() != nil
	if m.cancelled || m.work >= m.limit {
		return true
	}
	m.poll = min(m.work+pollEvery, m.limit)
	return false
}

// pass is the work of looking at the whole network once.
func (g *network) pass() int64 { return int64(g.arcs() + 4*g.nodes()) }
