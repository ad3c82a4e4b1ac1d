package pipeline_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/relaxflow/relaxflow/pipeline"
)

func ExampleRun() {
	out, err := os.MkdirTemp("", "nightly")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(out)

	result, err := pipeline.Run(context.Background(), pipeline.Config{
		Arcs:    "testdata/arcs.csv",
		Nodes:   "testdata/nodes.csv",
		Changes: "testdata/changes.csv",
		Out:     out,
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, scenario := range result.Scenarios {
		fmt.Println(scenario.Name, scenario.Status, scenario.Cost)
	}
	// Output:
	// base optimal 32
	// fuel optimal 33.5
	// strike optimal 50
}
