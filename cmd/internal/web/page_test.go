package web

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/generate"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/samples"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// ambiguousTable is a tie in each row, or a person and their contacts.
func ambiguousTable(t *testing.T) string {
	return writeFile(t, "unclear.csv", "<i>Ann,Bo,Cy\nBo,Cy,Dee\nCy,Dee,<i>Ann\nDee,Ed,Bo\nEd,<i>Ann,Cy\n")
}

func TestAFileIsReadWithTheUsersHelp(t *testing.T) {
	b := openTab(t, desktop)
	b.upload(writeFile(t, "a--b.csv", "a,b\nc\n"))
	b.expect("#why-unread", "a--b.csv, line 2")
	b.audit("unread")
	b.click("#unread .as-lists")
	b.expect("#size", "3 people")
	b.upload(ambiguousTable(t))
	b.expect("#unread", "two ways")
	b.expect("#unread .rows", "<i>Ann")
	b.click(`#unread [data-column="1"]`)
	b.click(`#unread [data-column="3"]`)
	b.audit("ambiguous")
	b.click("#unread .use-columns")
	b.expect("#first-ties", "<i>Ann – Cy")
	b.upload(ambiguousTable(t))
	b.click("#unread .reading:last-child button")
	b.expect("#size", "5 people")

	b.upload(writeFile(t, "contacts.vcf", "BEGIN:VCARD\nVERSION:3.0\nFN:Bo\nEMAIL:bo@example.org\nEND:VCARD\n"))
	b.fill("#owner", "<i>Ann")
	b.audit("owner")
	b.press("\r")
	b.expect("#first-ties", "<i>Ann")

	b.upload(writeFile(t, "log.csv", "from,to,date\nAnn,Bo,2024-01-05\nAnn,Bo,2024-01-06\nBo,Cy,2024-02-01\n"+
		"ann,Cy,2024-02-02\nCy,Dee,2024-03-01\nDee,Ed,2024-03-02\n"))
	b.expect("#reading .doubts", "differ only by case")
	b.click("#amending summary")
	b.audit("doubts")
	b.click("#go-on")
	b.expect("#doubts", "differ only by case")
	b.click("#to-reading")
	b.click("#aliases button")
	b.expect("#size", "5 people and 5 ")
	b.click("#weighted")
	b.expect("#network .legend", "thicker")
	b.fill("#rereading [name=until]", "2024-03-02")
	b.click("#rereading .reread")
	b.expect("#size", "4 people and 4 ")
	b.fill("#amending [name=person]", "Dee")
	b.fill("#amending [name=other]", "<i>Flo")
	b.click("#amending .amend")
	b.expect("#size", "5 people and 5 ")
	b.expect("#amended", "Dee – <i>Flo")
	b.audit("amended")
	b.click("#amended li:last-child button")
	b.expect("#size", "4 people and 4 ")
}

func TestLimitsRefusalsAndRecovery(t *testing.T) {
	b := openTab(t, desktop)
	b.click(`[data-sample="karate"]`)
	b.find("17")
	b.expect("#card", "17 does not stand out")
	const isInSight = `(row => row.offsetTop > row.offsetParent.scrollTop && row.closest(".ranks").scrollTop > 0)`
	if b.eval(isInSight+"("+element("#ranks .chosen")+")") != "true" {
		t.Error("the table has not scrolled to the person")
	}
	b.audit("unexposed")
	b.find("34")
	b.expect("#card", "34 stands out")
	b.fill("#budget", "4")
	b.click("#limits summary")
	b.fill("[name=keep]", "50")
	b.fill("[name=leaveOut]", "33")
	b.press("\r")
	b.fill("#most-asks", "2")
	b.click("#stay summary")
	b.click(`#staying input[value*='"32"']`)
	b.click("#more-steps")
	b.expect("#outlook", "16 steps")
	b.audit("limits")
	b.click("#outlook li:nth-child(4) button")
	b.expect("#position", "0 of 8")
	if steps := b.text("#steps"); strings.Contains(steps, "Leave 33") || strings.Contains(steps, "between 34 and 32") {
		t.Errorf("the plan breaks its limits: %s", steps)
	}

	leftOut := strings.Fields(b.text("#steps .leave"))[1]
	b.click("#steps .leave")
	b.expect("#refusals", "Any step with "+leftOut)
	if strings.Contains(b.text("#steps"), "Leave "+leftOut+" out") {
		t.Errorf("%s is still in the plan", leftOut)
	}
	b.click("#refusals li:last-child button")
	b.waitFor(fmt.Sprintf(`!%s.innerText.includes("with %s.")`, element("#refusals"), leftOut))
	b.click("#compare")
	b.expect(".sides", "Remove One, Add Many")
	b.audit("compared")
	b.click(readyStep)
	b.click("#recovery button")
	b.expect("#plan", "restore the influence of 34")
	b.expect("#position", "1 of")
	b.audit("recovery")

	b.click("#to-exposure")
	b.click(`[name=way][value=rank]`)
	b.fill("#rank", "3")
	b.click("#make")
	b.audit("replacing")
	b.answer("cancel")
	b.click("#to-plan")
	b.expect("#plan", "restore the influence")
	b.click("#to-exposure")
	b.click("#make")
	b.answer("keep")
	b.expect("#verdict", "3rd or less exposed")
	b.expect("#position", "1 of")
}

func TestASavedPlanOpensWithItsNetworkAndStepsWaitTheirTurn(t *testing.T) {
	b := openTab(t, desktop)
	b.upload(writeFile(t, "plan.json", handOverPlan), writeFile(t, "net.csv", handOverNetwork))
	b.expect("#steps li:nth-child(2)", "First do step 1.")
	b.click("#steps li:nth-child(4) input")
	b.expect("#steps li:nth-child(4)", "Not yet. First do step 3.")
	b.audit("waiting")
	if b.ticked() != "" {
		t.Errorf("a step that must wait has left %s ticked", b.ticked())
	}
	b.click("#steps li:nth-child(4) .anyway")
	b.expect("#after-steps", "cannot all be carried out")

	b.click("#to-reading")
	b.click("#amending summary")
	b.fill("#amending [name=kind]", "remove-person")
	b.fill("#amending [name=person]", "b")
	b.click("#amending .amend")
	b.expect("dialog", "does not fit")
	b.answer("cancel")
	b.click("#to-plan")
	b.expect("#position", "1 of 4")
	edited := b.downloaded("edited.csv", func() { b.click("#save-network") })
	if text := readFile(t, edited); !strings.Contains(text, "a,b") || strings.Contains(text, "me,a") {
		t.Errorf("the edited network is %s", text)
	}
}

func TestADownloadNamesWhatItLacks(t *testing.T) {
	b := openTab(t, desktop)
	b.drop("staff.gdf", "nodedef>name,âge INT\na,31\nedgedef>node1,node2\na,b\na,c\na,d\nb,c\nd,e\n")
	b.click("#go-on")
	b.find("a")
	b.fill("#budget", "1")
	b.click("#make")
	b.downloaded("edited.csv", func() { b.click("#save-network") })
	b.expect("#save-notes", `["âge"] were left out`)
}

func TestOtherGoalsAndStopping(t *testing.T) {
	data, _ := samples.Data("florentine")
	b := openTab(t, phone)
	b.upload(writeFile(t, "families.csv", strings.ReplaceAll(string(data), "Strozzi", "<i>Strozzi")))
	b.click("#go-on")
	b.click(`[name=goal][value=group]`)
	b.fill("#community", "1")
	b.expect("#card", "The group is")
	b.expect("#in-force", "new friends within 2 steps")
	b.audit("group-card")
	b.fill("#budget", "2")
	b.click("#make")
	b.expect("#verdict", "concealment")
	b.audit("group-plan")
	if plan := b.downloadPlan(); plan.Settings.Reach != 2 {
		t.Errorf("the group befriends within %d steps", plan.Settings.Reach)
	}

	replan := func(goal string, names ...string) {
		b.click("#to-exposure")
		b.click(`[name=goal][value=stress]`)
		b.click(fmt.Sprintf(`[name=goal][value=%s]`, goal))
		for _, name := range names {
			b.find(name)
		}
		b.audit(goal + "-card")
		b.click("#make")
		b.answer("fresh")
	}
	replan("membership", "Peruzzi")
	b.expect("#plan", "take Peruzzi out of their community")
	b.audit("membership-plan")
	replan("link", "Strozzi") // the person who is chosen is the tie's first end
	b.expect("#verdict", "mean AUC goes from")
	b.click(readyStep)
	b.expect("#so-far dd:last-child", "mean AUC")
	b.audit("link-plan")
	edited := readFile(t, b.downloaded("edited.csv", func() { b.click("#save-network") }))
	if strings.Contains(edited, "Peruzzi,<i>Strozzi") || strings.Contains(edited, "Strozzi,Peruzzi") {
		t.Errorf("the edited network shows the hidden tie: %s", edited)
	}

	b.click("#to-exposure")
	b.click(`[name=goal][value=stress]`)
	b.fill("#top", "2")
	b.click("#limits summary")
	b.eval(`document.querySelectorAll("#measures input:not(:checked)").forEach((box) => box.click())`)
	for range maxWorking {
		b.server.working <- struct{}{} // the test then waits its turn until it is stopped
	}
	b.click("#make")
	b.expect("#busy", "Stop")
	b.auditNow("busy")
	b.eval(element("#cancel") + ".click()")
	b.settle()
	for range maxWorking {
		<-b.server.working
	}
	if b.eval(visible("#stressed")+" || "+visible("#error")) != "false" {
		t.Error("work that was stopped left a result or an error")
	}
	b.click("#make")
	b.expect("#stressed", "upper bounds")
	for _, m := range centrality.KnownMeasures() {
		b.expect("#stressed", string(m))
	}
	b.audit("stress")
}

func TestTimeLeftFollowsThePace(t *testing.T) {
	b := openTab(t, desktop)
	got := b.eval(`import("./status.js").then(({Pace}) => {
		const pace = new Pace();
		const reports = [["search", 0, 0], ["search", 0.1, 500], ["search", 0.25, 2000],
			["search", 0.3, 60000], ["scoring", 0.5, 61000]];
		return reports.map((report) => pace.timeLeft(...report)).join("|");
	})`)
	if want := "||about 6 seconds left|about 2 minutes left|"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestALargeNetworkIsDrawnInPart(t *testing.T) {
	g, _ := generate.ScaleFree(7000, 1, 1)
	path := filepath.Join(t.TempDir(), "large.csv")
	if _, err := graphio.WriteFile(t.Context(), path, graphio.New(g), graphio.WriteOptions{}); err != nil {
		t.Fatal(err)
	}
	b := openTab(t, desktop)
	b.upload(path)
	b.expect("#network", "too large to draw whole")
	b.click("#go-on")
	b.find("6999")
	b.expect("#network", "surroundings of 6999")
	b.expect("#ranks .chosen", "6999")
	b.expect("#card", "6999 does not stand out")
	b.audit("large")
}

func TestFacebookIsDrawnWhole(t *testing.T) {
	path, _ := filepath.Abs(testnet.Shared(t, "data/benchmark/facebook_combined.txt"))
	b := openTab(t, desktop)
	b.upload(path)
	b.expect("#size", "4039 people")
	if strings.Contains(b.text("#network"), "too large") {
		t.Error("it is drawn only in part")
	}
}

// TestThePictureInTheREADME saves page.png, with a search at full effort.
func TestThePictureInTheREADME(t *testing.T) {
	if *screenshots == "" {
		t.Skip("no pictures were asked for")
	}
	b := openTab(t, look{1360, 1130, "light"})
	b.server.effort = 1
	data, _ := samples.Data("lesmis")
	b.upload(writeFile(t, "les-miserables.csv", string(data)))
	b.click("#go-on")
	b.find("Marius")
	b.fill("#budget", "10")
	b.click("#make")
	b.until("the full plan", func() bool {
		followed := b.server.now().following
		return followed != nil && followed.Shortcuts == nil
	})
	b.settle()
	for range 3 {
		b.click(readyStep)
	}
	b.settle()
	b.eval(`document.activeElement.blur()`)
	b.do(chromedp.MouseClickXY(1, 100))
	b.picture("page.png", chromedp.CaptureScreenshot())
}
