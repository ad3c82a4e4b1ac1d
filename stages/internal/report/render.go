package report

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"html/template"
	"io"
	"io/fs"
	"strings"
)

//go:embed page/page.html page/*.css page/*.js
var files embed.FS

// Render writes the page. It is under 5 MB whatever the run, and says what it leaves out.
func Render(w io.Writer, run *Run) error {
	page, err := template.ParseFS(files, "page/page.html")
	if err != nil {
		return err
	}
	content, err := newContent(run)
	if err != nil {
		return err
	}
	script := concatenate("page/*.js") + "start();\n"
	digest := sha256.Sum256([]byte(script))
	return page.Execute(w, map[string]any{
		"Content": content,
		"Style":   template.CSS(concatenate("page/*.css")),
		"Script":  template.JS(script),
		// The page's policy lets only this script run, and nothing load.
		"ScriptDigest": base64.StdEncoding.EncodeToString(digest[:]),
	})
}

// concatenate joins embedded files, whose reading cannot fail. It drops carriage
// returns, as a browser does before it checks a script's digest.
func concatenate(pattern string) string {
	var all strings.Builder
	names, _ := fs.Glob(files, pattern)
	for _, name := range names {
		text, _ := files.ReadFile(name)
		all.Write(text)
	}
	return strings.ReplaceAll(all.String(), "\r", "")
}
