package generate

import (
	"errors"
	"fmt"
	"math"
)

// Chain describes a supply chain on a map, with a node for each site and day.
// One market node feeds the plants; depots and stores hold stock overnight; and
// a dear spot purchase can meet any demand, so every scenario is feasible.
type Chain struct{ Plants, Depots, Stores, Days int }

const (
	mapWidth, mapHeight = 2000, 1000 // km
	kmPerDay            = 700
	spotPrice           = 20_000
)

// Check reports a shape that no network can have.
func (c Chain) Check() error {
	if min(c.Plants, c.Depots, c.Stores, c.Days) < 1 {
		return errors.New("a supply chain needs at least one plant, depot, store and day")
	}
	if (float64(c.Plants)+2*float64(c.Depots)+float64(c.Stores))*float64(c.Days) > math.MaxInt32/32 {
		return fmt.Errorf("sites times days are limited to %d", math.MaxInt32/32)
	}
	return nil
}

// site is the first of a place's nodes, one a day.
type site int

type chainBuilder struct {
	*Network
	random
	days int
}

// Build makes the network. c must pass Check.
func (c Chain) Build(seed uint64) *Network {
	nowhere := Point{math.NaN(), math.NaN()}
	b := chainBuilder{&Network{Supply: []int64{0}, Names: []string{"market"}, Sites: []Point{nowhere}}, newRandom(seed, 1), c.Days}
	plantAt, depotAt, storeAt := b.points(c.Plants, mapWidth, mapHeight), b.points(c.Depots, mapWidth, mapHeight), b.points(c.Stores, mapWidth, mapHeight)
	plants := b.sites("plant %d", plantAt)
	docks, gates := b.sites("depot %d in", depotAt), b.sites("depot %d out", depotAt)
	stores := b.sites("store %d", storeAt)
	sizes, daily := b.demand(stores)

	for _, plant := range plants {
		b.buy("production", plant, int64(daily/float64(c.Plants)*b.uniform(0.8, 1.6)), b.between(800, 1200))
	}
	for d, at := range depotAt {
		capacity := int64(daily / float64(c.Depots) * b.uniform(0.9, 2))
		b.daily("handling", docks[d], gates[d], 0, capacity, b.between(30, 80))
		b.daily("stock", docks[d], docks[d], 1, 3*capacity, 5)
		for _, p := range nearest(at, plantAt, 6) {
			b.lane("rail", plants[p], docks[d], 0.6, capacity/2)
		}
		for _, other := range nearest(at, depotAt, 5)[1:] {
			b.lane("transfer", gates[other], docks[d], 0.8, capacity/4)
		}
	}
	for s, at := range storeAt {
		b.daily("stock", stores[s], stores[s], 1, 2*sizes[s], 12)
		for _, d := range nearest(at, depotAt, 5) {
			b.lane("truck", gates[d], stores[s], 2, 2*sizes[s])
		}
		b.buy("spot", stores[s], 2*b.Supply[0], spotPrice)
	}
	return b.Network
}

func (b chainBuilder) sites(format string, places []Point) []site {
	sites := make([]site, len(places))
	for i, at := range places {
		sites[i] = site(len(b.Supply))
		for day := range b.days {
			b.addNode(0)
			b.Names = append(b.Names, fmt.Sprintf(format+" day %d", i+1, day+1))
			b.Sites = append(b.Sites, at)
		}
	}
	return sites
}

// demand draws each store's size and its demand each day, which the market supplies.
func (b chainBuilder) demand(stores []site) (sizes []int64, daily float64) {
	for _, store := range stores {
		size := math.Floor(b.logNormal(3, 0.7)) + 1
		sizes, daily = append(sizes, int64(size)), daily+size
		for day := range b.days {
			wanted := int64(size * b.uniform(0.5, 1.5))
			b.Supply[int(store)+day] = -wanted
			b.Supply[0] += wanted
		}
	}
	return sizes, daily
}

func (b chainBuilder) buy(mode string, at site, capacity, cost int64) {
	for day := range b.days {
		b.addArc(0, int(at)+day, capacity, cost)
		b.Modes = append(b.Modes, mode)
	}
}

func (b chainBuilder) lane(mode string, from, to site, ratePerKm float64, capacity int64) {
	km := distance(b.Sites[from], b.Sites[to])
	b.daily(mode, from, to, int(km/kmPerDay), capacity, 20+int64(km*ratePerKm*b.uniform(0.85, 1.15)))
}

// daily adds an arc for each day's departure that arrives, lag days later, in time.
func (b chainBuilder) daily(mode string, from, to site, lag int, capacity, cost int64) {
	for day := range b.days - lag {
		b.addArc(int(from)+day, int(to)+day+lag, capacity, cost)
		b.Modes = append(b.Modes, mode)
	}
}
