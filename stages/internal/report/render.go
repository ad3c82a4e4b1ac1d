package report

import (
	"html/template"
	"io"
)

var page = template.Must(template.New("").Parse(
	`<!doctype html><title>relaxflow</title>{{range .Scenarios}}<p>{{.Name}}: {{.Status}}{{end}}`))

// Render writes the page.
func Render(w io.Writer, run *Run) error {
	return page.Execute(w, run)
}
