package web

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/generate"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/samples"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func writeFile(t *testing.T, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func (b tab) downloadPlan() *hide.Plan {
	file, err := os.Open(b.download("#save-plan", "plan.json"))
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	plan, err := hide.ReadPlan(file)
	if err != nil {
		b.Fatal(err)
	}
	return plan
}

// follow makes a plan, does two steps, refuses the third, and checks what can then be downloaded.
func (b tab) follow(name, path, budget string) {
	b.set("#budget", budget)
	b.click("#make")
	first := b.downloadPlan()
	b.click("#next")
	b.do(chromedp.KeyEvent("\r"))
	b.expect("#position", "2 of")
	b.click("#steps li:nth-child(3) .refuse")
	b.expect("#position", "2 of")
	second := b.downloadPlan()
	refused := func(e hide.Edit) bool { e.Round = first.Edits[2].Round; return e == first.Edits[2] }
	if !slices.Equal(second.Edits[:2], first.Edits[:2]) || slices.ContainsFunc(second.Edits, refused) {
		b.Errorf("after refusing the third of %v, the plan is %v", first.Edits, second.Edits)
	}
	original, _ := graphio.ReadFile(b.ctx, path, graphio.ReadOptions{})
	applied, err := second.Apply(original.Graph)
	if err != nil {
		b.Fatal(err)
	}
	edited, err := graphio.ReadFile(b.ctx, b.download("#save-network", "edited.csv"), graphio.ReadOptions{})
	if err != nil || edited.Graph.TieCount() != applied.TieCount() {
		b.Errorf("the edited network differs from the plan's: %v", err)
	}
	b.click("#steps li:nth-last-child(2) input")
	b.picture(name)
	b.click("#compare")
	b.expect(".sides", map[hide.Goal]string{hide.NodeGoal: "ROAM", hide.GroupGoal: "DICE"}[second.Goal])
	b.picture(name + "-compared")
	b.click("#compare")
	b.click("#task > summary")
}

func TestHideAPersonAndThenAGroup(t *testing.T) {
	b := openTab(t, start(t))
	b.picture("welcome")
	data, _ := samples.Data("lesmis")
	path := writeFile(t, "les-miserables.csv", string(data))
	b.upload(path)
	b.expect("#size", "77 people and 254 undirected ties")
	b.click("#ranks th:nth-child(4) button")
	b.expect("#ranks tbody tr:nth-child(2)", "Myriel")

	b.do(chromedp.SendKeys(chromedp.CSS("#search"), "marius\r"))
	b.expect("#chosen", "Marius")
	b.click("#stay summary")
	b.click(`#staying input[value*="Cosette"]`)
	b.picture("choosing")
	b.follow("person", path, "10")
	if strings.Contains(b.text("#steps"), "Marius and Cosette") {
		t.Error("the plan ends a tie that must stay")
	}

	b.click(`input[value="group"]`)
	b.set("#community", "3")
	b.follow("group", path, "8")

	b.upload(writeFile(t, "broken.csv", "a,b\nc\n"))
	b.expect("#error", "broken.csv, line 2")
	b.expect("#name", "les-miserables.csv")
	b.picture("error")
	b.click("#dismiss")
	b.click("#reading summary")
	b.set("#reading [name=direction]", "directed")
	b.click("#reading .reread")
	b.expect("#size", "254 directed ties")
}

func TestOtherGoalsAndCancelling(t *testing.T) {
	b := openTab(t, start(t))
	b.click(`[data-sample="florentine"]`)
	b.set("#budget", "2")
	b.click(`input[value="membership"]`)
	b.set("#search", "Ridolfi")
	b.click("#make")
	b.expect("#outcome", "Ridolfi is put outside their old community in")

	b.click("#task > summary")
	b.click(`input[value="link"]`)
	b.set("#search", "Strozzi")
	b.set("#search", "Peruzzi")
	b.click("#make")
	b.expect("#outcome", "mean AUC goes from")
	b.click("#next")
	b.picture("link")

	b.click("#task > summary")
	b.click(`input[value="stress"]`)
	b.set("#top", "2")
	b.eval(`document.querySelector("#make").click() ?? document.querySelector("#cancel").click()`)
	b.settle()
	if b.eval(`document.querySelector("#outcome").hidden && document.querySelector("#error").hidden`) != "true" {
		t.Error("cancelled work left a result or an error")
	}
	b.click("#make")
	b.expect("#outcome", "upper bounds")
	b.picture("stress")
}

func TestEveryMeasureCanBePlannedAgainst(t *testing.T) {
	b := openTab(t, start(t))
	b.click(`[data-sample="florentine"]`)
	b.set("#search", "Medici")
	b.set("#budget", "4")
	b.eval(`document.querySelectorAll("[aria-label=Measures] input").forEach((box) => (box.checked = true))`)
	b.click("#make")
	for _, m := range centrality.KnownMeasures() {
		b.expect("#ranks", string(m))
		b.expect("#outcome .key", string(m))
		b.expect("#outcome table", string(m))
	}
	b.picture("measures")
}

func TestCorrectionsAreOfferedWhereTheyMayHelp(t *testing.T) {
	b := openTab(t, start(t))
	b.upload(writeFile(t, "a--b.csv", "a,b\nc\n"))
	b.expect("#error", "a--b.csv, line 2")
	if b.eval(`document.querySelector("#retry").hidden`) != "true" {
		t.Error("corrections are offered for an error that mentions no option")
	}
	b.upload(writeFile(t, "wide.csv", "a,b\nc,d,e,f\n"))
	b.expect("#error", "“Columns of names”")
	b.set("#retry [name=columns]", "1,2")
	b.click("#retry .reread")
	b.expect("#size", "4 people")
}

func TestMarkupStaysText(t *testing.T) {
	const name = `</script><img src=x onerror="alert(1)"><b>Ann`
	data, _ := samples.Data("florentine")
	b := openTab(t, start(t))
	b.upload(writeFile(t, "<i>.csv", strings.ReplaceAll(string(data), "Medici", name)))
	b.click("#ranks tbody button")
	b.set("#budget", "2")
	b.click("#make")
	check := func() {
		b.expect("#plan", name)
		b.expect("#ranks", name)
		b.expect("#name", "<i>.csv")
		if b.eval(`document.querySelectorAll("img, i").length`) != "0" {
			t.Error("a name became an element")
		}
	}
	check()
	b.do(chromedp.Navigate("file://" + b.download("#save-report", "report.html")))
	b.waitFor(`document.querySelector("#steps")`)
	check()
	if b.eval(`document.querySelectorAll(".refuse, form").length`) != "0" {
		t.Error("the report is not read-only")
	}
	b.picture("report")
}

func TestALargeNetworkIsDrawnInPart(t *testing.T) {
	g, _ := generate.ScaleFree(7000, 1, 1)
	path := filepath.Join(t.TempDir(), "large.csv")
	if _, err := graphio.WriteFile(t.Context(), path, graphio.New(g), graphio.WriteOptions{}); err != nil {
		t.Fatal(err)
	}
	b := openTab(t, start(t))
	b.upload(path)
	b.expect("#network", "too large to draw whole")
	b.set("#search", "6999")
	b.expect("#network", "surroundings of 6999")
	b.expect("#chosen", "6999")
	b.picture("large")
}

// TestFacebookIsDrawnWhole also logs the time of a frame while panning.
func TestFacebookIsDrawnWhole(t *testing.T) {
	path := testnet.Shared(t, "data/benchmark/facebook_combined.txt")
	b := openTab(t, start(t))
	b.upload(path)
	if b.expect("#size", "4039 people"); strings.Contains(b.text("#network"), "too large") {
		t.Error("it is drawn only in part")
	}
	b.picture("facebook")
	t.Log("milliseconds a frame: ", b.eval(`(async () => {
		const frame = () => new Promise(requestAnimationFrame), canvas = document.querySelector("canvas");
		await frame(); await frame(); await frame();
		const start = performance.now();
		for (let i = 0; i < 60; i++) { canvas.dispatchEvent(new KeyboardEvent("keydown",
			{key: i % 2 ? "ArrowLeft" : "ArrowRight"})); await frame(); }
		return (performance.now() - start) / 60;
	})()`))
}

func TestADownloadNamesWhatItLacks(t *testing.T) {
	b := openTab(t, start(t))
	b.upload(writeFile(t, "staff.gdf", "nodedef>name,âge INT\na,31\nedgedef>node1,node2\na,b\na,c\na,d\nb,c\nd,e\n"))
	b.expect("#size", "5 people")
	b.do(chromedp.SendKeys(chromedp.CSS("#search"), "a\r"))
	b.expect("#chosen", "a")
	b.set("#budget", "1")
	b.click("#make")
	b.download("#save-network", "edited.csv")
	b.expect("#save-notes", `["âge"] were left out`)
	b.picture("download")
}
