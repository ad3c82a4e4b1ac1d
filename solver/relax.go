package solver

// relaxation is the method of Bertsekas and Tseng as in RELAXT-III. It keeps
// complementary slackness and grows a set from one unbalanced node along
// balanced arcs, only until the set's prices can move to the dual's gain or a
// path to the opposite kind of node is found.
//
// As in the paper, it stores reduced costs (in way.cost) and lists each node's
// balanced arcs, in and out. A way stays listed until it is next looked at.
type relaxation struct {
	*residual
	price    []int64
	meter    *meter
	balanced []int32 // node v's are at first[v], count[v] of them
	count    []int32
	listed   []bool // by way

	mark    []setMark
	via     []int32
	labeled []int32 // the set comes first
	search  lineSearch
	active  nodeQueue
	waiting []bool
}

type setMark uint8

const (
	unlabeled setMark = iota
	labeled
	inSet
)

func newRelaxation(r *residual, price []int64, m *meter) *relaxation {
	n := len(r.surplus)
	x := &relaxation{
		residual: r, price: price, meter: m,
		balanced: make([]int32, len(r.way)), count: make([]int32, n), listed: make([]bool, len(r.way)),
		mark: make([]setMark, n), via: make([]int32, n), active: newNodeQueue(n), waiting: make([]bool, n),
	}
	for v := range int32(n) {
		for i := r.first[v]; i < r.first[v+1]; i++ {
			w := &r.way[i]
			if w.cost += price[w.to] - price[v]; w.cost == 0 && w.to != v {
				x.list(v, i)
			}
		}
	}
	return x
}

// restoreCosts undoes the change to reduced costs, for a method that follows.
func (x *relaxation) restoreCosts() {
	for v, price := range x.price[:len(x.surplus)] {
		ways := x.ways(int32(v))
		for i := range ways {
			ways[i].cost += price - x.price[ways[i].to]
		}
	}
}

func (x *relaxation) list(v, way int32) {
	if !x.listed[way] {
		x.listed[way] = true
		x.balanced[x.first[v]+x.count[v]] = way
		x.count[v]++
	}
}

// balancedWays returns a node's list, rid of ways that are balanced no longer.
func (x *relaxation) balancedWays(v int32) []int32 {
	list := x.balanced[x.first[v]:][:x.count[v]]
	kept := list[:0]
	for _, i := range list {
		if x.listed[i] = x.way[i].cost == 0; x.listed[i] {
			kept = append(kept, i)
		}
	}
	x.count[v] = int32(len(kept))
	x.meter.work += int64(8 + 2*len(list))
	return kept
}

func sideOf(surplus int64) side {
	if surplus < 0 {
		return fromDeficit
	}
	return fromSurplus
}

// singleNodeRounds moves each unbalanced node's price alone, as far as the dual
// value does not fall. A step of no gain is allowed here, as the rounds are
// counted: like a bid at an auction, it makes room for later gains.
func (x *relaxation) singleNodeRounds(rounds int) outcome {
	for range rounds {
		for v := range int32(len(x.surplus)) {
			if x.surplus[v] == 0 {
				continue
			}
			s := sideOf(x.surplus[v])
			x.labeled, x.mark[v] = append(x.labeled[:0], v), inSet
			end := x.ascend(x.labeled, s, x.surplus[v]*int64(s))
			x.mark[v] = unlabeled
			if end != solved {
				return end
			}
			x.spill(v, s)
		}
	}
	return solved
}

// spill gives a node's surplus to balanced neighbours that lack some.
func (x *relaxation) spill(v int32, s side) {
	sign := int64(s)
	for _, i := range x.balancedWays(v) {
		w := &x.way[i]
		if amount := min(x.surplus[v]*sign, -x.surplus[w.to]*sign, x.carrier(w, s).room); amount > 0 {
			x.push(v, w, amount*sign)
		}
	}
}

func (x *relaxation) run() outcome {
	for v := range int32(len(x.surplus)) {
		x.wake(v)
	}
	for x.active.size > 0 {
		v := x.active.pop()
		x.waiting[v] = false
		if x.surplus[v] == 0 {
			continue
		}
		end := x.iterate(v, sideOf(x.surplus[v]))
		for _, w := range x.labeled {
			x.mark[w] = unlabeled
		}
		if end != solved {
			return end
		}
		x.wake(v)
	}
	return solved
}

func (x *relaxation) wake(v int32) {
	if x.surplus[v] != 0 && !x.waiting[v] {
		x.waiting[v] = true
		x.active.push(v)
	}
}

// iterate makes one ascent or one augmentation from a node. Moving the set's
// prices raises the dual value once it holds more than its balanced outlets take.
func (x *relaxation) iterate(start int32, s side) outcome {
	sign, target := int64(s), int32(-1)
	x.labeled, x.via[start] = append(x.labeled[:0], start), -1
	var held int64
	var outlets magnitude
	for size := 1; ; size++ {
		v := x.labeled[size-1]
		x.mark[v] = inSet
		held += x.surplus[v] * sign
		for _, i := range x.balancedWays(v) {
			w := &x.way[i]
			if x.mark[w.to] == inSet {
				outlets.remove(x.carrier(w, -s).room)
				continue
			}
			room := x.carrier(w, s).room
			if outlets.add(room); room > 0 && x.mark[w.to] == unlabeled {
				x.mark[w.to], x.via[w.to] = labeled, i
				x.labeled = append(x.labeled, w.to)
				if x.surplus[w.to]*sign < 0 && target < 0 {
					target = w.to
				}
			}
		}
		if outlets.high == 0 && outlets.low < uint64(held) {
			return x.ascend(x.labeled[:size], s, held)
		}
		if target >= 0 {
			if x.meter.spend(x.augment(target, x.via, s)) {
				return stopped
			}
			return solved
		}
	}
}

// ascend moves a set's prices through as many breakpoints as keep the rate
// positive, and fills the ways that it passes.
func (x *relaxation) ascend(set []int32, s side, held int64) outcome {
	sign, work := int64(s), 0
	x.search.reset(held)
	for _, v := range set {
		first, ways := x.first[v], x.ways(v)
		work += 8 + 2*len(ways)
		for i := range ways {
			if w := &ways[i]; uint64(w.cost*sign) < x.search.bound && x.mark[w.to] != inSet {
				if room := x.carrier(w, s).room; room > 0 {
					x.search.offer(breakpoint{w.cost * sign, room, first + int32(i)})
				}
			}
		}
	}
	end, passed, ok := x.search.result()
	if !ok {
		return noFlow
	}
	for _, b := range passed {
		w := &x.way[b.edge]
		from := x.way[w.twin()].to
		x.push(from, w, b.room*sign)
		x.wake(from)
		x.wake(w.to)
	}
	if !x.movePrices(set, end.distance*sign) || x.meter.spend(work) {
		return stopped
	}
	return solved
}

// movePrices reports false if a price has left its range.
func (x *relaxation) movePrices(set []int32, rise int64) bool {
	if rise == 0 {
		return true
	}
	inRange := true
	for _, v := range set {
		x.price[v] += rise
		inRange = inRange && abs(x.price[v]) <= priceLimit
		first, ways := x.first[v], x.ways(v)
		for i := range ways {
			w := &ways[i]
			if x.mark[w.to] == inSet {
				continue
			}
			w.cost -= rise
			x.way[w.twin()].cost = -w.cost
			if w.cost == 0 {
				x.list(v, first+int32(i))
				x.list(w.to, w.twin())
			}
		}
	}
	return inRange
}
