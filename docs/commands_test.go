package docs

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// notRun gives the reason for each kind of line that the test leaves out.
var notRun = map[string]string{
	`^go test\b`:                  "it would run this test again",
	`^(\./)?\.ci/run\b`:           "it would run this test again, and installs system packages",
	`^(git clone |cd relaxflow$)`: "the test starts in a copy of the repository, which is not published",
	`^go run \./bench\b`:          "it takes minutes; the tests in bench run every section on small problems",
}

// A command that ends in a comment such as "# exits 3" must end with that code.
var expectsExit = regexp.MustCompile(`^(.*\S)\s+#.*\bexits? (?:with |code )?([1-9])\b.*$`)

func TestEveryCommandInTheManualRuns(t *testing.T) {
	bin := t.TempDir()
	buildCommand(t, bin)
	for _, page := range pages(t) {
		commands := blocks(t, page, "sh")
		if commands == nil {
			continue
		}
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			runShell(t, copyRepository(t), bin, strings.Join(commands, ""))
		})
	}
}

func TestLinksInTheManualLeadToFiles(t *testing.T) {
	link := regexp.MustCompile(`\]\(([^):#]+)(#[^)]*)?\)`)
	for _, page := range pages(t) {
		for _, match := range link.FindAllStringSubmatch(fence.ReplaceAllString(read(t, page), ""), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), match[1])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}

// runShell runs commands in dir, with the programs of bin on the PATH.
func runShell(t *testing.T, dir, bin, commands string) {
	shell := exec.CommandContext(t.Context(), "sh", "-exc", script(t, commands))
	shell.Dir, shell.Env = dir, append(os.Environ(), "PATH="+bin+":"+os.Getenv("PATH"), "GOBIN="+t.TempDir())
	succeed(t, shell)
}

func script(t *testing.T, commands string) string {
	lines := strings.Split(strings.ReplaceAll(commands, "\\\n", " "), "\n")
	for i, line := range lines {
		lines[i] = expectsExit.ReplaceAllString(line, `code=0; $1 || code=$$?; test $$code -eq $2`)
		for pattern, reason := range notRun {
			if regexp.MustCompile(pattern).MatchString(line) {
				t.Logf("not run, because %s: %s", reason, line)
				lines[i] = ""
			}
		}
	}
	return strings.Join(lines, "\n")
}

func pages(t *testing.T) []string {
	top, _ := filepath.Glob("../README.md")
	manual, _ := filepath.Glob("*.md")
	if len(manual) == 0 {
		t.Fatal("found no pages")
	}
	return append(top, manual...)
}

var fence = regexp.MustCompile("(?ms)^ *```(\\w*)\n(.*?)^ *```$")

// blocks returns the page's fenced blocks in one language.
func blocks(t *testing.T, page, language string) (found []string) {
	for _, match := range fence.FindAllStringSubmatch(read(t, page), -1) {
		if match[1] == language {
			found = append(found, match[2])
		}
	}
	return found
}

func read(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func buildCommand(t *testing.T, dir string) {
	succeed(t, exec.Command("go", "build", "-o", dir, "../cmd/relaxflow"))
}

func succeed(t *testing.T, cmd *exec.Cmd) {
	t.Helper()
	if said, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, said)
	}
}

// copyRepository copies what a fresh clone has.
func copyRepository(t *testing.T) string {
	root := t.TempDir()
	err := fs.WalkDir(os.DirFS(".."), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (path == ".git" || path == "results" || entry.Name() == "node_modules"):
			return fs.SkipDir
		case entry.IsDir():
			return os.MkdirAll(filepath.Join(root, path), 0o777)
		case entry.Type().IsRegular() && path != ".git":
			return os.WriteFile(filepath.Join(root, path), []byte(read(t, filepath.Join("..", path))), 0o777)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return root
}
