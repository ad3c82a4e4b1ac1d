//go:build chromium

package report

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
)

var screenshots = flag.String("screenshots", "", "save pictures of each page in this `folder`")

// tab is a page open in Chromium. Any console message, or request for another file, fails the test.
type tab struct {
	*testing.T
	ctx context.Context
}

func open(t *testing.T, path string) tab {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("hide-scrollbars", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	ctx, stop := context.WithTimeout(context.Background(), 3*time.Minute)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)

	b, url := tab{t, ctx}, "file://"+filepath.ToSlash(path)
	messages, requests := chromedp.Console(ctx), chromedp.Events(ctx, network.RequestWillBeSent)
	t.Cleanup(func() {
		// Events keep their order, so these two mark the ends of the streams.
		b.do(chromedp.Evaluate[chromedp.Void](`console.log("end")`), chromedp.Navigate(url+"?end"))
		for message, err := range messages {
			if err != nil || message.Text == "end" {
				break
			}
			t.Errorf("console: %v", message)
		}
		for event, err := range requests {
			if err != nil || event.Request.URL == url+"?end" {
				break
			} else if event.Request.URL != url {
				t.Errorf("the page asked for %s", event.Request.URL)
			}
		}
	})
	b.do(chromedp.EmulateViewport(1280, 900), chromedp.Navigate(url))
	return b
}

func (b tab) check(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func (b tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	b.check(chromedp.Do(b.ctx, actions...))
}

// eval lets the figures draw, and then returns the value of a JavaScript expression as text.
func (b tab) eval(expression string) string {
	b.Helper()
	text, err := chromedp.Run(b.ctx, chromedp.Evaluate[string](
		`(async () => { for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame); return String(`+expression+`) })()`, chromedp.EvalAwaitPromise))
	b.check(err)
	return text
}

// shows wants each piece of text in the elements that match the selector, which are joined by "|".
func (b tab) shows(selector string, wanted ...string) {
	b.Helper()
	text := b.eval(fmt.Sprintf(`[...document.querySelectorAll(%q)].map((e) => e.textContent).join("|")`, selector))
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			b.Errorf("%s lacks %q: %.600s", selector, want, text)
		}
	}
}

// fitsEveryScreen checks the page on a desktop and a phone, in light and dark.
func (b tab) fitsEveryScreen() {
	b.Helper()
	for _, width := range []int64{1280, 375} {
		backgrounds := map[string]bool{}
		for _, scheme := range []string{"light", "dark"} {
			_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
				Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
			})
			b.check(err)
			b.do(chromedp.EmulateViewport(width, 900))
			if got := b.eval(`document.documentElement.scrollWidth`); got != fmt.Sprint(width) {
				b.Errorf("the page is %s wide on a screen of %d", got, width)
			}
			backgrounds[b.eval(`getComputedStyle(document.body).backgroundColor`)] = true
			if *screenshots != "" {
				picture, err := chromedp.Run(b.ctx, chromedp.FullScreenshot(100))
				b.check(err)
				b.check(os.WriteFile(filepath.Join(*screenshots, fmt.Sprintf("%s-%d-%s.png", b.Name(), width, scheme)), picture, 0o666))
			}
		}
		if len(backgrounds) != 2 {
			b.Error("dark looks like light")
		}
	}
	if bad := b.eval(`[...document.querySelectorAll("header, main")].flatMap((e) => e.innerHTML.match(/.{0,40}(NaN|undefined|Infinity|∞)/) ?? [])`); bad != "" {
		b.Errorf("the page holds %s", bad)
	}
}
