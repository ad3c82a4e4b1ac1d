package solver

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/relaxflow/relaxflow/internal/memory"
)

// stateTag changes whenever the layout or the meaning of a saved state does.
const stateTag = "relaxflow solver state 1\n"

// stateHeader says which arrays follow it, and how long they are.
type stateHeader struct {
	Status, ColdWork, Imbalance                    int64
	Costs, Quantities                              [2]uint64
	Methods, Cycle, Suspects, Moved                int32
	Lower, Flow, Tree, Incidence, Answer, Previous bool
}

// Save writes the solver's exact state, so that another process can go on from
// it with the same results. The bytes are a cache for one release, not an archive.
func (s *Solver) Save(w io.Writer) error {
	if len(s.refused) > 0 {
		return s.refused[0].err
	}
	s.share()
	methods := []byte(s.Method())
	header := stateHeader{
		Status: int64(s.status), ColdWork: s.coldWork, Imbalance: s.imbalance,
		Costs: [2]uint64{s.costs.high, s.costs.low}, Quantities: [2]uint64{s.quantities.high, s.quantities.low},
		Methods: int32(len(methods)), Cycle: int32(len(s.cycle)), Suspects: int32(len(s.suspects)), Moved: int32(len(s.moved)),
		Lower: s.lower != nil, Flow: s.flow != nil, Tree: s.tree != nil, Incidence: s.incidence != nil,
		Answer: s.answer != nil, Previous: s.previous != nil,
	}
	digest, out := sha256.New(), bufio.NewWriter(w)
	hashed := io.MultiWriter(out, digest)
	if _, err := hashed.Write(s.identity()); err != nil {
		return err
	}
	if err := binary.Write(hashed, binary.LittleEndian, header); err != nil {
		return err
	}
	for _, array := range append(s.arrays(), methods) {
		if _, err := hashed.Write(array); err != nil {
			return err
		}
	}
	if _, err := out.Write(digest.Sum(nil)); err != nil {
		return err
	}
	return out.Flush()
}

// Load replaces the solver's state with one that Save wrote for the same arcs,
// nodes and options. After an error the solver is as it was.
func (s *Solver) Load(r io.Reader) error {
	saved, err := io.ReadAll(r)
	if err != nil {
		return err
	}
	body := saved[:max(0, len(saved)-sha256.Size)]
	if digest := sha256.Sum256(body); !bytes.Equal(digest[:], saved[len(body):]) {
		return errors.New("solver: the saved state is damaged or cut short")
	}
	body, ok := bytes.CutPrefix(body, s.identity())
	if !ok {
		return errors.New("solver: the saved state is of another network, algorithm or release")
	}
	var header stateHeader
	used, err := binary.Decode(body, binary.LittleEndian, &header)
	if err != nil {
		return fmt.Errorf("solver: saved state: %w", err)
	}
	body = body[used:]
	loaded := s.blank(header)
	for _, array := range loaded.arrays() {
		body = body[copy(array, body):]
	}
	if len(body) != int(header.Methods) {
		return errors.New("solver: the saved state has the wrong length")
	}
	loaded.methods = strings.Split(string(body), "+")
	s.basis, s.changes, s.progress, s.flow = loaded.basis, loaded.changes, loaded.progress, loaded.flow
	return nil
}

// identity is what must match for a saved state to fit a solver.
func (s *Solver) identity() []byte {
	return fmt.Appendf(nil, "%s%v %d %x %x\n", stateTag, s.options, s.nodes(), sha256.Sum256(memory.Bytes(s.tail)), sha256.Sum256(memory.Bytes(s.head)))
}

// arrays are the memory of everything that a header describes.
func (s *Solver) arrays() [][]byte {
	arrays := [][]byte{
		memory.Bytes(s.cost), memory.Bytes(s.room), memory.Bytes(s.lower), memory.Bytes(s.supply), memory.Bytes(s.price), memory.Bytes(s.flow),
		memory.Bytes(s.answer), memory.Bytes(s.previous), memory.Bytes(s.cycle), memory.Bytes(s.suspects), memory.Bytes(s.moved),
	}
	if s.tree != nil {
		arrays = append(arrays, memory.Bytes(s.link), memory.Bytes(s.next), memory.Bytes(s.prev), memory.Bytes(s.last), memory.Bytes(s.full))
	}
	if s.incidence != nil {
		arrays = append(arrays, memory.Bytes(s.first), memory.Bytes(s.split), memory.Bytes(s.end), memory.Bytes(s.slot))
	}
	return arrays
}

// blank returns a solver for the same arcs with the arrays that a header describes.
func (s *Solver) blank(h stateHeader) *Solver {
	n, m := s.nodes(), s.arcs()
	byArc := func(present bool) []int64 {
		if !present {
			return nil
		}
		return make([]int64, m)
	}
	b := &Solver{
		basis: basis{price: make([]int64, n+1), network: network{
			tail: s.tail, head: s.head, cost: byArc(true), room: byArc(true), lower: byArc(h.Lower), supply: slices.Clone(s.supply),
			totals: totals{magnitude{h.Costs[0], h.Costs[1]}, magnitude{h.Quantities[0], h.Quantities[1]}, h.Imbalance},
		}},
		changes: changes{suspects: make([]int32, h.Suspects), moved: make([]movedSupply, h.Moved)},
		progress: progress{
			options: s.options, status: Status(h.Status), coldWork: h.ColdWork, cycle: make([]int32, h.Cycle),
			answer: byArc(h.Answer), previous: byArc(h.Previous),
		},
		flow: byArc(h.Flow),
	}
	if h.Tree {
		b.tree = newTree(&b.network)
	}
	if h.Incidence {
		b.incidence = &incidence{first: make([]int32, n+2), split: make([]int32, n+2), end: make([]arcEnd, 2*m), slot: make([]int32, 2*m)}
	}
	return b
}
