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
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
)

var screenshots = flag.String("screenshots", "", "save pictures of the page, in every look, in this `folder`")

// axeVariable names the file axe.min.js of the npm package axe-core. Without it, accessibility is not audited.
const axeVariable = "GRAPHVEIL_AXE"

// patience is only ever used up by a test that fails.
const patience = 5 * time.Minute

// look is a size of screen with a colour scheme.
type look struct {
	width, height int64
	scheme        string
}

var (
	desktop = look{1280, 900, "light"}
	phone   = look{390, 800, "dark"}
)

// inBothLooks walks one way through the page twice.
func inBothLooks(t *testing.T, walk func(tab)) {
	t.Run("desktop", func(t *testing.T) { walk(openTab(t, desktop)) })
	t.Run("phone", func(t *testing.T) { walk(openTab(t, phone)) })
}

// chromium is started once, by the first test that needs it. The tests take turns in its one tab, since a new one
// costs a second.
var chromium struct {
	once sync.Once
	ctx  context.Context
	err  error
	quit func()
}

func TestMain(m *testing.M) {
	status := m.Run()
	if chromium.quit != nil {
		chromium.quit()
	}
	os.Exit(status)
}

// idleFeatures are parts of Chromium that no test uses, and that cost it processes and seconds.
const idleFeatures = "Translate,WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess," +
	"OptimizationHints,AutofillServerCommunication,BackForwardCache"

func startChromium(t *testing.T) context.Context {
	program, err := exec.LookPath("chromium")
	if err != nil || testing.Short() {
		t.Skip("Chromium is absent, or the tests are short")
	}
	chromium.once.Do(func() {
		options := append(chromedp.DefaultExecAllocatorOptions[:],
			chromedp.ExecPath(program), chromedp.DisableGPU, chromedp.WSURLReadTimeout(patience),
			chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
			chromedp.Flag("disable-features", idleFeatures), chromedp.Flag("disable-software-rasterizer", true),
			chromedp.Flag("disable-smooth-scrolling", true), chromedp.Flag("disable-site-isolation-trials", true))
		if os.Geteuid() == 0 {
			options = append(options, chromedp.NoSandbox) // Chromium will not start as root with it
		}
		ctx, quit := chromedp.NewExecAllocator(context.Background(), options...)
		ctx, closeTab := chromedp.NewContext(ctx)
		chromium.ctx = ctx
		chromium.quit = func() { closeTab(); quit() }
		chromium.err = chromedp.Do(ctx, chromedp.Navigate("about:blank"))
	})
	if chromium.err != nil {
		t.Fatal(chromium.err)
	}
	return chromium.ctx
}

// tab shows the page of a server of its own. It fails the test at any error on the console, or any request that
// leaves this machine's loopback address.
type tab struct {
	*testing.T
	ctx       context.Context
	look      look
	downloads string
	server    *Server
}

func openTab(t *testing.T, l look) tab {
	ctx, timeUp := context.WithTimeout(startChromium(t), 2*patience)
	b := tab{T: t, ctx: ctx, look: l, downloads: t.TempDir(), server: start(t)}
	var watchers sync.WaitGroup
	t.Cleanup(func() {
		if err := chromedp.Do(ctx, chromedp.Navigate("about:blank")); err != nil {
			t.Error(err)
		}
		timeUp()
		watchers.Wait()
	})
	messages, requests := chromedp.Console(ctx), chromedp.Events(ctx, network.RequestWillBeSent)
	watchers.Go(func() {
		for m, err := range messages {
			// The server ends with the test, before the tab does.
			isFault := err == nil && (m.Type == "error" || m.Type == chromedp.ConsoleException)
			if isFault && t.Context().Err() == nil {
				t.Errorf("console: %v", m)
			}
		}
	})
	watchers.Go(func() {
		for r, err := range requests {
			if err != nil {
				return
			}
			url := strings.TrimPrefix(r.Request.URL, "blob:")
			isOwn := strings.HasPrefix(url, "http://127.0.0.1:") || strings.HasPrefix(url, "file://"+b.downloads)
			if !isOwn && !strings.HasPrefix(url, "data:") && url != "about:blank" {
				t.Errorf("a request went to %s", url)
			}
		}
	})
	saving := browser.SetDownloadBehaviorParams{
		Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: b.downloads,
	}
	if _, err := chromedp.Call(ctx, browser.SetDownloadBehavior, saving); err != nil {
		t.Fatal(err)
	}
	b.wear(l)
	b.do(chromedp.Navigate(b.server.URL()))
	b.waitFor(visible("#samples button"))
	return b
}

// onNewServer goes on in the same tab, as someone does who has started the program again.
func (b tab) onNewServer() tab {
	b.server = start(b.T)
	b.do(chromedp.Navigate(b.server.URL()))
	b.waitFor(visible("#samples button"))
	return b
}

func (b tab) wear(l look) {
	b.do(chromedp.EmulateViewport(l.width, l.height))
	media := emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{
		{Name: "prefers-color-scheme", Value: l.scheme},
		{Name: "prefers-reduced-motion", Value: "reduce"}, // drawing each frame would compete with the server
	}}
	if _, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, media); err != nil {
		b.Fatal(err)
	}
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.Fatal(err)
	}
}

func (b tab) tryEval(expression string) (string, error) {
	return chromedp.Run(b.ctx,
		chromedp.Evaluate[string]("(async () => String(await ("+expression+")))()", chromedp.EvalAwaitPromise))
}

func (b tab) eval(expression string) string {
	b.Helper()
	value, err := b.tryEval(expression)
	if err != nil {
		b.Fatalf("%.200s: %v", expression, err)
	}
	return value
}

func element(selector string) string { return fmt.Sprintf("document.querySelector(%q)", selector) }

func visible(selector string) string { return element(selector) + "?.checkVisibility()" }

func (b tab) text(selector string) string { return b.eval(element(selector) + ".innerText") }

func (b tab) count(selector string) string {
	return b.eval(fmt.Sprintf("document.querySelectorAll(%q).length", selector))
}

// until polls a condition in the test's own process. The pauses grow, since each poll takes the processor from the
// work that is awaited.
func (b tab) until(what string, holds func() bool) {
	b.Helper()
	deadline := time.Now().Add(patience)
	const firstPause, longestPause = 8 * time.Millisecond, 80 * time.Millisecond
	for pause := firstPause; !holds(); pause = min(pause*3/2, longestPause) {
		if time.Now().After(deadline) || b.ctx.Err() != nil {
			b.Fatalf("waited in vain for %s; the page says:\n%s", what, b.text("body"))
		}
		time.Sleep(pause)
	}
}

// shownError asks for the attribute too, since a page that is still loading may not have the style that honours it.
const shownError = "#error:not([hidden])"

// waitFor gives up at once if the page shows an error and the condition does not hold.
func (b tab) waitFor(condition string) {
	b.Helper()
	b.until(condition, func() bool {
		// While a page loads, there is nothing to ask.
		state, _ := b.tryEval(fmt.Sprintf(`(%s) ? "holds" : %s && "error"`, condition, visible(shownError)))
		if state == "error" {
			b.Fatalf("while waiting for %s: %s", condition, b.text("#error"))
		}
		return state == "holds"
	})
}

// expect waits until an element is in sight and has some text.
func (b tab) expect(selector, want string) {
	b.Helper()
	b.waitFor(fmt.Sprintf("%s && %s.innerText.includes(%q)", visible(selector), element(selector), want))
}

// settle waits until no work is under way, so that nothing moves under the pointer.
func (b tab) settle() {
	b.Helper()
	b.waitFor(`!` + visible("#busy") + ` && !document.querySelector("[aria-busy=true]")`)
}

// click clicks as a user does.
func (b tab) click(selector string) {
	b.Helper()
	b.waitFor(visible(selector))
	b.settle()
	var x, y float64
	b.until(selector+" to be under the pointer", func() bool {
		centre := b.eval(fmt.Sprintf(`(target => {
			target.scrollIntoView({block: "center"});
			const {left, top, width, height} = target.getClientRects()[0];
			const [x, y] = [left + width / 2, top + height / 2];
			return target.contains(document.elementFromPoint(x, y)) ? x + " " + y : "";
		})(%s)`, element(selector)))
		_, err := fmt.Sscan(centre, &x, &y)
		return err == nil
	})
	b.do(chromedp.MouseClickXY(x, y))
}

// answer answers a dialog.
func (b tab) answer(value string) {
	b.Helper()
	b.click(fmt.Sprintf("dialog button[value=%q]", value))
}

// fill replaces what a field holds, and leaves the keyboard in it.
func (b tab) fill(selector, value string) {
	b.Helper()
	b.waitFor(visible(selector))
	b.eval(fmt.Sprintf(`(field => {
		field.focus();
		field.value = %q;
		field.dispatchEvent(field.tagName === "SELECT" ? new Event("change") : new InputEvent("input"));
	})(%s)`, value, element(selector)))
}

func (b tab) press(keys string) { b.do(chromedp.KeyEvent(keys)) }

func (b tab) find(name string) {
	b.Helper()
	b.fill("#search", name)
	b.press("\r")
}

func (b tab) upload(paths ...string) { b.do(chromedp.SetUploadFiles(chromedp.CSS("#file"), paths)) }

func (b tab) drop(name, content string) {
	b.eval(fmt.Sprintf(`(dataTransfer => {
		dataTransfer.items.add(new File([%q], %q));
		document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
	})(new DataTransfer())`, content, name))
}

func (b tab) reload() {
	b.settle()
	b.do(chromedp.Reload())
}

// downloaded does something that saves a file, and returns its path.
func (b tab) downloaded(name string, save func()) string {
	b.Helper()
	path := filepath.Join(b.downloads, name)
	os.Remove(path)
	save()
	b.until(name, func() bool {
		info, err := os.Stat(path)
		return err == nil && info.Size() > 0
	})
	return path
}

// audit checks a state of the page: see testdata/audit.js. It saves pictures of it if that was asked for.
func (b tab) audit(name string) {
	b.Helper()
	b.settle()
	b.auditNow(name)
}

func (b tab) auditNow(name string) {
	b.Helper()
	if path := os.Getenv(axeVariable); path != "" && b.eval("!globalThis.axe") == "true" {
		b.eval("(() => {" + readFile(b.T, path) + "\n}).call(window)")
	}
	audit := strings.TrimSuffix(strings.TrimSpace(readFile(b.T, "testdata/audit.js")), ";")
	if faults := b.eval("(" + audit + ")()"); faults != "" {
		b.Errorf("%s at %d px:\n%s", name, b.look.width, faults)
	}
	if *screenshots == "" || strings.HasSuffix(b.Name(), "/phone") {
		return
	}
	shoot := chromedp.FullScreenshot(100)
	if b.eval(`!!document.querySelector("dialog, .message:not([hidden])")`) == "true" {
		shoot = chromedp.CaptureScreenshot()
	}
	for _, l := range []look{{390, 800, "light"}, phone, {1280, 900, "dark"}, desktop} {
		b.wear(l)
		b.picture(fmt.Sprintf("%s-%d-%s.png", name, l.width, l.scheme), shoot)
	}
	b.wear(b.look)
}

func (b tab) picture(name string, shoot chromedp.Action[[]byte]) {
	const threeFrames = `(async () => { for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame) })()`
	b.eval(`scrollTo(0, 0) ?? ` + threeFrames)
	image, err := chromedp.Run(b.ctx, shoot)
	if err == nil {
		err = os.WriteFile(filepath.Join(*screenshots, name), image, 0o644)
	}
	if err != nil {
		b.Fatal("cannot save a screenshot: ", err)
	}
}

func TestAxeFindsAFaultThatIsThere(t *testing.T) {
	if os.Getenv(axeVariable) == "" {
		t.Skipf("%s is not set, so no state is audited by axe-core", axeVariable)
	}
	b := openTab(t, desktop)
	b.audit("welcome")
	b.eval(`document.querySelector("#drop").append(document.createElement("button"))`)
	found := b.eval(`axe.run().then((r) => r.violations.map((v) => v.id))`)
	if !strings.Contains(found, "button-name") {
		t.Errorf("a button without a name gave %q", found)
	}
}
