package web

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
)

var screenshots = flag.String("screenshots", "", "save pictures of the page in this `folder`")

// tab is a headless browser that fails the test at any console message or any request to another address.
type tab struct {
	*testing.T
	ctx       context.Context
	downloads string
}

func openTab(t *testing.T, s *Server) tab {
	program, err := exec.LookPath("chromium")
	if err != nil || testing.Short() {
		t.Skip("Chromium is absent, or the tests are short")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(program), chromedp.DisableGPU, chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // Chromium will not start as root with it
	}
	ctx, timeUp := context.WithTimeout(context.Background(), 5*time.Minute)
	ctx, quit := chromedp.NewExecAllocator(ctx, options...)
	ctx, closeTab := chromedp.NewContext(ctx)
	var watchers sync.WaitGroup
	t.Cleanup(func() { closeTab(); quit(); timeUp(); watchers.Wait() })
	b := tab{t, ctx, t.TempDir()}
	messages, requests := chromedp.Console(ctx), chromedp.Events(ctx, network.RequestWillBeSent)
	watchers.Go(func() {
		for m, err := range messages {
			if err == nil && (m.Type == "error" || m.Type == chromedp.ConsoleException) {
				t.Errorf("console: %v", m)
			}
		}
	})
	watchers.Go(func() {
		for r, err := range requests {
			if err != nil {
				return
			}
			if url := strings.TrimPrefix(r.Request.URL, "blob:"); !strings.HasPrefix(url,
				"http://127.0.0.1:"+s.port+"/") && !strings.HasPrefix(url,
				"data:") && !strings.HasPrefix(url, "file://"+b.downloads) {
				t.Errorf("a request went to %s", url)
			}
		}
	})
	if _, err := chromedp.Call(ctx, browser.SetDownloadBehavior,
		browser.SetDownloadBehaviorParams{
			Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: b.downloads,
		}); err != nil {
		t.Fatal(err)
	}
	b.do(chromedp.EmulateViewport(1360, 900), chromedp.Navigate(s.URL()))
	b.waitFor(`document.querySelector("#samples button")`)
	return b
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.Fatal(err)
	}
}

func (b tab) eval(expression string) string {
	b.Helper()
	value, err := chromedp.Run(b.ctx,
		chromedp.Evaluate[string]("(async () => String(await ("+expression+")))()", chromedp.EvalAwaitPromise))
	if err != nil {
		b.Fatalf("%s: %v", expression, err)
	}
	return value
}

func (b tab) text(selector string) string {
	return b.eval(fmt.Sprintf(`document.querySelector(%q).innerText`, selector))
}

func (b tab) waitFor(condition string) {
	b.Helper()
	for b.eval("!!("+condition+")") != "true" {
		time.Sleep(30 * time.Millisecond)
	}
}

// click clicks as a user does, and waits for any work that it starts.
func (b tab) click(selector string) {
	b.Helper()
	b.do(chromedp.Click(chromedp.CSS(selector)))
	b.settle()
}

func (b tab) settle() { b.waitFor(`document.querySelector("#busy")?.hidden ?? true`) }

func (b tab) set(selector, value string) {
	b.eval(fmt.Sprintf(`Object.assign(document.querySelector(%q), {value: %q}).dispatchEvent(new Event("change"))`,
		selector, value))
	b.settle()
}

func (b tab) expect(selector, want string) {
	b.Helper()
	if got := b.text(selector); !strings.Contains(got, want) {
		b.Fatalf("%s has %q, want %q; the error bar has %q", selector, got, want, b.text("body :is(#error, h1)"))
	}
}

func (b tab) upload(path string) {
	before := b.eval(`performance.getEntriesByType("resource").length`)
	b.do(chromedp.SetUploadFiles(chromedp.CSS("#file"), []string{path}))
	b.waitFor(`performance.getEntriesByType("resource").length > ` + before)
	b.settle()
}

func (b tab) download(selector, name string) string {
	path := filepath.Join(b.downloads, name)
	os.Remove(path)
	for b.click(selector); b.ctx.Err() == nil; time.Sleep(30 * time.Millisecond) {
		if info, err := os.Stat(path); err == nil && info.Size() > 0 {
			break
		}
	}
	return path
}

// picture saves the page at desktop and phone width if that was asked for, and checks that it never scrolls sideways.
func (b tab) picture(name string) {
	b.Helper()
	for _, size := range [][2]int64{{390, 800}, {1360, 900}} {
		b.do(chromedp.EmulateViewport(size[0], size[1]))
		if b.eval(`document.documentElement.scrollWidth > innerWidth`) == "true" {
			b.Errorf("%s overflows a width of %d", name, size[0])
		}
		if *screenshots != "" {
			b.eval(`scrollTo(0, 0)`)
			b.do(chromedp.Sleep(600 * time.Millisecond))
			image, err := chromedp.Run(b.ctx, chromedp.FullScreenshot(100))
			if err != nil || os.WriteFile(filepath.Join(*screenshots, fmt.Sprint(name, "-", size[0], ".png")),
				image, 0o644) != nil {
				b.Fatal("cannot save a screenshot: ", err)
			}
		}
	}
}
