package pipeline

import (
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"slices"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"
)

// Config describes a run. Arcs and Out are required; every other zero value is
// the default. Each field but the last two is a flag of the relaxflow command
// and a key of its YAML config.
type Config struct {
	// Arcs, Nodes and Changes each name a table: a file, a folder of parts or a glob.
	Arcs, Nodes, Changes string
	// Columns maps a role, such as "cost", to the header that plays it.
	Columns map[string]string
	// Sheet, Encoding, Delimiter and Decimal settle what an input file leaves open.
	Sheet, Encoding, Delimiter, Decimal string

	// Out is the result folder. A run replaces it whole, or not at all.
	Out string
	// Format is "parquet" (the default), "arrow" or "csv".
	Format string
	// Detail is "full" (the default), "changes" or "summary".
	Detail string
	// NoReport leaves out report.html.
	NoReport bool

	// Balance is "exact" (the default), "surplus" or "best-effort".
	Balance string
	// Algorithm is "auto" (the default), "relax", "ssp", "relax-ssp" or "simplex".
	Algorithm string
	// NoShortestPathStart starts "relax" without shortest-path prices.
	NoShortestPathStart bool
	// Cold starts no scenario from another's solution.
	Cold bool
	// WarmFrom names an earlier result, which may be Out, or a table of node and price.
	WarmFrom string
	// TimeLimit bounds the solve of each scenario.
	TimeLimit time.Duration

	// Workers is the most scenarios solved at once; by default GOMAXPROCS.
	Workers int
	// Memory is the budget in bytes that Workers is lowered to fit; by default
	// the container's limit or the machine's memory.
	Memory int64
	// Resume keeps what an interrupted run with the same inputs and settings finished.
	Resume bool
	// Shard, counting from 0, is this run's share of Shards. [Merge] joins them.
	Shard, Shards int
	// SharedBase names a file through which shards share one solved base.
	SharedBase string
	// MetricsFile names a Prometheus textfile, written on success and on failure.
	MetricsFile string

	// Quiet and LogFormat ("text" or "json") say what kind of Logger the user
	// asked for. It is the caller that acts on them.
	Quiet     bool
	LogFormat string

	// Logger, if set, receives warnings and a record for each stage.
	Logger *slog.Logger
	// Progress, if set, is told how many scenarios are done. Calls never
	// overlap, and a slow one holds up the workers.
	Progress func(done, total int)

	file      string     // the YAML config, for messages
	scenarios *yaml.Node // its scenarios key
}

// choices lists the values of each key that has a fixed set, default first.
var choices = map[string][]string{
	"format":     {"parquet", "arrow", "csv"},
	"detail":     {"full", "changes", "summary"},
	"balance":    {"exact", "surplus", "best-effort"},
	"algorithm":  {"auto", "relax", "ssp", "relax-ssp", "simplex"},
	"log-format": {"text", "json"},
}

// A path is a field that a config gives relative to its own folder.
type path *string

// fields maps each key to where its value goes. The type says how it is parsed.
func (c *Config) fields() map[string]any {
	return map[string]any{
		"arcs": path(&c.Arcs), "nodes": path(&c.Nodes), "changes": path(&c.Changes), "column": c.setColumn,
		"sheet": &c.Sheet, "encoding": &c.Encoding, "delimiter": &c.Delimiter, "decimal": &c.Decimal,
		"out": path(&c.Out), "format": &c.Format, "detail": &c.Detail, "no-report": &c.NoReport,
		"balance": &c.Balance, "algorithm": &c.Algorithm, "no-shortest-path-start": &c.NoShortestPathStart,
		"cold": &c.Cold, "warm-from": path(&c.WarmFrom), "time-limit": &c.TimeLimit,
		"workers": &c.Workers, "memory": &c.Memory, "resume": &c.Resume, "shard": c.setShard,
		"shared-base": path(&c.SharedBase), "metrics-file": path(&c.MetricsFile),
		"quiet": &c.Quiet, "log-format": &c.LogFormat,
	}
}

// Set gives a setting the value that its flag would: Set("time-limit", "90s").
// The key "column" adds one ROLE=HEADER. An error matches [ErrBadInput].
func (c *Config) Set(key, value string) (err error) {
	key = flagName(key)
	switch field := c.fields()[key].(type) {
	case path:
		if *field = value; value == "" {
			err = errors.New("the path is empty")
		}
	case *string:
		*field, err = parseChoice(value, choices[key])
	case *bool:
		*field, err = parseSwitch(value)
	case *int:
		*field, err = parseCount(value)
	case *int64:
		*field, err = parseBytes(value)
	case *time.Duration:
		*field, err = parseDuration(value)
	case func(string) error:
		err = field(value)
	default:
		err = fmt.Errorf("unknown key %.80q", key)
	}
	return badInput(err)
}

func flagName(key string) string { return strings.ReplaceAll(key, "_", "-") }

func (c *Config) setColumn(value string) error {
	role, header, _ := strings.Cut(value, "=")
	role, header = strings.ToLower(strings.TrimSpace(role)), strings.TrimSpace(header)
	if role == "" || header == "" {
		return fmt.Errorf("%.80q is not ROLE=HEADER, such as cost=rate_eur", value)
	}
	columns := map[string]string{} // a copy, as copies of a Config share the map
	maps.Copy(columns, c.Columns)
	columns[role] = header
	c.Columns = columns
	return nil
}

func (c *Config) setShard(value string) (err error) {
	c.Shard, c.Shards, err = parseShard(value)
	return err
}

// complete checks the values that a Go caller may have set directly, and fills
// in the defaults.
func (c *Config) complete() error {
	var problems []error
	fields := c.fields()
	for _, key := range slices.Sorted(maps.Keys(choices)) {
		field, _ := fields[key].(*string)
		if *field == "" {
			*field = choices[key][0]
		} else if err := c.Set(key, *field); err != nil {
			problems = append(problems, fmt.Errorf("--%s: %w", key, err))
		}
	}
	if c.Shard != 0 || c.Shards != 0 {
		if err := c.setShard(fmt.Sprintf("%d/%d", c.Shard, c.Shards)); err != nil {
			problems = append(problems, fmt.Errorf("--shard: %w", err))
		}
	}
	if c.Workers < 0 || c.Memory < 0 || c.TimeLimit < 0 {
		problems = append(problems, errors.New("--workers, --memory and --time-limit cannot be negative"))
	}
	if c.Logger == nil {
		c.Logger = slog.New(slog.DiscardHandler)
	}
	if c.Progress == nil {
		c.Progress = func(int, int) {}
	}
	return badInput(errors.Join(problems...))
}
