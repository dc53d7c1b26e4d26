package web

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/samples"
)

// These tests walk from an empty page to a plan, at desktop and at phone width. Each has a name that is markup.

const markup = `</script><img src=x onerror="alert(1)"><i>Ann`

func TestFromATypedCircleToAPlanWithRanges(t *testing.T) {
	inBothLooks(t, func(b tab) {
		b.audit("welcome")
		b.click("#type-circle")
		b.fill("#circle-me", "Kim")
		b.fill("#circle-names", markup+"\nBo\nCy\nDee\nEd\nFloo\nGus\n__proto__")
		person := func(n int) string { return fmt.Sprintf("#circle-people details:nth-child(%d)", n) }
		for n, knows := range map[int][]int{1: {1, 2}, 4: {4, 5}, 8: {7}} {
			b.click(person(n) + " summary")
			for _, other := range knows {
				b.click(fmt.Sprintf("%s .ticks label:nth-child(%d) input", person(n), other))
			}
			b.fill(person(n)+" [type=number]", "9")
		}
		b.expect(person(6), "Floo knows 1 of them")
		b.fill("#circle-names", markup+"\nBo\nCy\nDee\nEd\nFlo\nGus\n__proto__")
		b.fill("#circle-population", "60")
		b.until("the draft", func() bool {
			circle := b.server.now().draft.Circle
			return circle != nil && circle.Population == 60
		})
		b.reload()
		b.expect(person(6), "Flo knows 1 of them")
		b.expect(person(8), "__proto__ knows 1 of them, and about 9 people in all")
		b.click(person(1) + " summary")
		b.audit("circle")

		b.click("#use-circle")
		b.expect("#size", "9 people and 13 undirected ties")
		b.expect("#card", "of about 60")
		b.expect("#card h2", "You ")
		b.audit("circle-card")
		b.fill("#budget", "3")
		b.click("#make")
		b.expect("#verdict", "of about 60")
		if steps := b.text("#steps"); !regexp.MustCompile(`likely ranks.*\d+–\d+`).MatchString(steps) {
			b.Errorf("the steps have no ranges: %s", steps)
		}
		b.click(readyStep)
		b.expect("#so-far dd:last-child", "likely ranks")
		b.audit("circle-plan")
	})
}

// readyStep is the box of the first step that can be done.
const readyStep = "#steps li:not(.done, .waiting) input"

// mailbox has Ann write to everyone, and three teams write among themselves. Bo has two addresses.
func mailbox() string {
	var box strings.Builder
	serial := 0
	write := func(from, to string) {
		serial++
		fmt.Fprintf(&box, "From x@example.org Mon Jan  1 10:00:00 2024\nMessage-ID: <%d@example.org>\n"+
			"Date: %d Jan 2024 10:%02d:00 +0000\nFrom: %s\nTo: %s\nSubject: the secret subject\n\nthe secret text\n\n",
			serial, 1+serial%28, serial%60, from, to)
	}
	ann := `"<i>Ann" <ann@example.org>`
	for team, names := range [][]string{{"Bo", "Cy", "Dee", "Ed"}, {"Flo", "Gus", "Hal"}, {"Ivy", "Jo", "Kit"}} {
		address := func(i int) string {
			name := names[i%len(names)]
			return fmt.Sprintf("%s Lee <%s@example.org>", name, strings.ToLower(name))
		}
		for i := range names {
			for range 1 + team + i {
				write(ann, address(i))
			}
			write(address(i), ann)
			write(address(i), ann+", "+address(i+1))
		}
	}
	write("Bo Lee <bo.lee@example.net>", ann)
	return box.String()
}

func TestFromAMailboxToACheckedPlan(t *testing.T) {
	mail := mailbox()
	half := strings.Index(mail[len(mail)/2:], "\nFrom x@") + len(mail)/2 + 1
	inbox := writeFile(t, "inbox.mbox", mail[:half])
	folder := filepath.Dir(inbox)
	archive := filepath.Join(folder, "archive.mbox")
	if err := os.WriteFile(archive, []byte(mail[half:]), 0o644); err != nil {
		t.Fatal(err)
	}
	inBothLooks(t, func(b tab) {
		if b.look == desktop {
			b.do(chromedp.SetUploadFiles(chromedp.CSS("#folder"), []string{folder}))
		} else {
			b.upload(inbox, archive)
		}
		b.expect("#reading", "12 people")
		b.expect("#reading", "(mail) from 2024-01-01 to 2024-01-28")
		b.audit("mail-reading")
		b.click("#aliases button")
		b.expect("#reading", "11 people")
		b.click("#go-on")
		b.expect("#card", "Too little is known")
		b.audit("mail-unknown")
		b.fill("#card [name=population]", "50")
		b.press("\r")
		b.expect("#card", "of about 50")
		b.fill("#budget", "3")
		b.click("#make")
		b.expect("#checked", "The plan ")
		b.expect("#trials", "as planned")
		b.expect("#plan", "<i>Ann")
		b.audit("mail-plan")

		b.click("#save")
		saved := readFile(b.T, b.downloaded("work.graphveil", func() { b.answer("save") }))
		if !strings.Contains(saved, "Cy Lee") || strings.Contains(saved, "secret") {
			b.Errorf("the saved work lacks the people, or holds what they wrote: %s", saved)
		}
	})
}

func (b tab) downloadPlan() *hide.Plan {
	path := b.downloaded("plan.json", func() { b.click("#save-plan") })
	plan, err := hide.ReadPlan(strings.NewReader(readFile(b.T, path)))
	if err != nil {
		b.Fatal(err)
	}
	return plan
}

// ticked lists the numbers of the steps that are done.
func (b tab) ticked() string {
	return b.eval(`[...document.querySelectorAll("#steps input")].flatMap((box, i) => box.checked ? i + 1 : [])`)
}

// tickLast ticks the last step that can be done, and returns its place.
func (b tab) tickLast() (at int) {
	b.settle()
	const last = `[...document.querySelectorAll("#steps li")].findLastIndex((li) => !li.matches(".done, .waiting"))`
	fmt.Sscan(b.eval(last), &at)
	b.click(fmt.Sprintf("#steps li:nth-child(%d) input", at+1))
	b.waitFor(element(fmt.Sprintf("#steps li.done:nth-child(%d)", at+1)))
	return at
}

func TestAPlanIsHalfDoneSavedReopenedAndFinished(t *testing.T) {
	data, _ := samples.Data("florentine")
	network := writeFile(t, "<i>.csv", strings.ReplaceAll(string(data), "Salviati", markup))
	const passphrase = "tortoise über marmalade"
	inBothLooks(t, func(b tab) {
		b.upload(network)
		b.click("#go-on")
		// From finding a person to making a plan takes four keys.
		b.find("medici")
		b.expect("#card", "Medici stands out")
		b.expect("#card", markup)
		b.expect("#ranks .chosen", "Medici")
		b.audit("card")
		b.press("\t\t6\r")
		b.expect("#position", "0 of 6 done")
		first := b.downloadPlan()

		last := b.tickLast()
		if b.ticked() != fmt.Sprint(last+1) || last == 0 {
			b.Fatalf("ticking step %d has left %s ticked", last+1, b.ticked())
		}
		if b.eval(visible("#steps .done .effect")) == "true" {
			b.Error("a step that was done out of turn shows figures that have not been reached")
		}
		done := []hide.Edit{first.Edits[last], first.Edits[b.tickLast()], first.Edits[b.tickLast()]}
		b.expect("#so-far dd:last-child", "ranks")
		b.audit("plan")
		b.click("#steps li:not(.done) .refuse")
		b.expect("#refusals", "Take back")
		second, refusal := b.downloadPlan(), b.server.now().following.Refused[0]
		isSame := func(a, b hide.Edit) bool { return a.Op == b.Op && a.From == b.From && a.To == b.To }
		isRefusal := func(e hide.Edit) bool { return isSame(e, refusal) }
		if !slices.EqualFunc(second.Edits[:3], done, isSame) || slices.ContainsFunc(second.Edits, isRefusal) {
			b.Errorf("after doing %v and refusing %v, the plan is %v", done, refusal, second.Edits)
		}

		// Neither another setting nor a reload costs the plan.
		b.click("#to-exposure")
		b.fill("#budget", "9")
		b.click("#to-plan")
		b.until("the draft", func() bool { return b.server.now().draft.Stage == "plan" })
		b.reload()
		b.expect("#position", "3 of")
		b.expect("#refusals", "Take back")
		b.click("#save")
		b.fill("#passphrase", passphrase)
		b.fill("#passphrase-again", passphrase)
		b.audit("saving")
		saved := b.downloaded("work.graphveil", func() { b.answer("save") })
		locked := readFile(b.T, saved)
		if strings.Contains(locked, "Medici") {
			b.Error("the locked file shows a name")
		}

		b = b.onNewServer()
		b.upload(saved)
		b.fill("#passphrase", "tortoise")
		b.answer("open")
		b.expect("dialog", "That passphrase does not open the file")
		b.audit("wrong-passphrase")
		b.fill("#passphrase", passphrase)
		b.answer("open")
		b.expect("#position", "3 of")
		b.expect("#refusals", refusal.To)
		if budget := b.eval(element("#budget") + ".value"); budget != "9" {
			b.Errorf("the settings came back with %s steps", budget)
		}

		b.upload(writeFile(b.T, "cut.graphveil", locked[:len(locked)-20]))
		b.answer("replace")
		b.fill("#passphrase", passphrase)
		b.answer("open")
		b.expect("#error", "damaged")
		b.audit("damaged")
		b.click("#dismiss")
		b.tickLast()
		sofar := b.ticked()
		report := b.downloaded("report.html", func() { b.click("#save-report") })
		for range len(second.Edits) - 4 {
			b.tickLast()
		}
		b.expect("#after-steps", "Every step is done")
		b.audit("finished")

		b.click("#forget")
		b.answer("forget")
		b.waitFor(visible("#samples button"))
		if now := b.server.now(); now.network != nil || now.following != nil || now.downloads != nil {
			b.Error("the server has not forgotten")
		}
		if strings.Contains(b.eval("document.documentElement.outerHTML"), "Medici") {
			b.Error("the page has not forgotten")
		}

		b.do(chromedp.Navigate("file://" + report))
		b.expect("#position", "4 of")
		if b.ticked() != sofar || b.count("#steps input:enabled, .refuse, form") != "0" {
			b.Errorf("the report has %s ticked for %s, or can be changed", b.ticked(), sofar)
		}
		b.audit("report")
	})
}
