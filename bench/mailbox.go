package main

import (
	"bufio"
	"context"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
)

//go:embed mail_peer.py
var mailPeerScript string

// mailRun is what one process took, and what it printed.
type mailRun struct {
	seconds, processorSeconds, mebibytes float64
	output                               []byte
}

func (p program) measure(ctx context.Context, name string, args ...string) (r mailRun) {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Dir = p.folder
	cmd.Stderr = os.Stderr
	var err error
	r.seconds = seconds(func() { r.output, err = cmd.Output() })
	if err != nil {
		os.RemoveAll(p.folder)
		log.Fatalf("%s: %v", name, err)
	}
	r.processorSeconds = (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
	r.mebibytes = peakMebibytes(cmd.ProcessState)
	return r
}

func (p program) importMail(ctx context.Context, paths ...string) mailRun {
	args := append([]string{"import", "--out", "mail.graphml", "--json", "--quiet"}, paths...)
	return p.measure(ctx, p.path("graphveil"), args...)
}

func mailboxImport(ctx context.Context, b *bench) {
	p := buildProgram(ctx)
	defer os.RemoveAll(p.folder)
	largeMailbox(ctx, b, p)
	mailFromLog(ctx, b, p)
}

func largeMailbox(ctx context.Context, b *bench, p program) {
	messages := writeMailbox(p.path("large.mbox"), int64(b.mailboxMegabytes)*1e6)
	defer os.Remove(p.path("large.mbox"))
	ours := p.importMail(ctx, "large.mbox")
	python := p.measure(ctx, "python3", "-c", mailPeerScript, "read", "large.mbox")

	var made struct {
		Nodes, Edges, Records int
		Skipped               map[string]int
	}
	must(0, json.Unmarshal(ours.output, &made))
	accounted := made.Records
	for _, n := range made.Skipped {
		accounted += n
	}
	theirs := must(strconv.Atoi(strings.TrimSpace(string(python.output))))
	if accounted != messages || theirs != messages {
		log.Printf("of %d messages, the import saw %d and Python %d", messages, accounted, theirs)
		b.missed++
	}
	fmt.Printf("%d MB: %d messages, %d people, %d ties\n", b.mailboxMegabytes, messages, made.Nodes, made.Edges)
	header("reader", "seconds", "processor seconds", "MiB")
	fmt.Printf("| graphveil | %.2f | %.2f | %.0f |\n", ours.seconds, ours.processorSeconds, ours.mebibytes)
	fmt.Printf("| Python | %.2f | %.2f | %.0f |\n\n", python.seconds, python.processorSeconds, python.mebibytes)
	b.atLeast("times Python's speed", python.seconds/ours.seconds, 10)
	b.atLeast("times Python's speed, in processor time", python.processorSeconds/ours.processorSeconds, 10)
	b.atMost("peak memory in MiB", ours.mebibytes, 200)
}

// mailFromLog has Python write a real log as mail, and holds the import to the log's own ties and counts.
func mailFromLog(ctx context.Context, b *bench, p program) {
	path := must(filepath.Abs(filepath.Join(b.shared, "data/records/manufacturing-email.tsv.gz")))
	if _, err := os.Stat(path); err != nil {
		fmt.Printf("\nThe manufacturing log is skipped: %v\n", err)
		return
	}
	opts := graphio.ReadOptions{Weighted: true, Direction: graphio.Directed}
	want := must(graphio.ReadFile(ctx, path, opts)).Graph
	p.measure(ctx, "python3", "-c", mailPeerScript, "write", path, p.folder)
	fmt.Printf("\nThe manufacturing log has %d people and %d ties.\n\n", want.Len(), want.TieCount())
	for _, paths := range [][]string{{"log.mbox"}, {"Maildir"}, {"log.mbox", "Maildir"}} {
		run := p.importMail(ctx, paths...)
		got := must(graphio.ReadFile(ctx, p.path("mail.graphml"), opts)).Graph
		what := fmt.Sprintf("differences from %s (%.2f s)", strings.Join(paths, " and "), run.processorSeconds)
		b.atMost(what, float64(differences(got, want)), 0)
	}
}

// differences counts the people and ties by which an imported network departs from the log's.
func differences(got, want *graph.Graph) int {
	count := max(got.Len()-want.Len(), 0) + max(got.TieCount()-want.TieCount(), 0)
	for t := range want.Ties() {
		from, hasFrom := got.Index(want.ID(t.From) + "@example.org")
		to, hasTo := got.Index(want.ID(t.To) + "@example.org")
		if !hasFrom || !hasTo || got.Weight(from, to) != want.Weight(t.From, t.To) {
			count++
		}
	}
	return count
}

// mailWriter makes up one person's mail: 5,000 correspondents of whom a few write most, a relay's long headers,
// a fifth from lists, bodies of about 4 kB, and an attachment of up to 400 kB on one message in twenty.
type mailWriter struct {
	*bufio.Writer
	random        *rand.Rand
	correspondent *rand.Zipf
	// Bodies and attachments are runs of whole lines from these.
	prose, encoded []string
}

func writeMailbox(path string, size int64) (messages int) {
	file := must(os.Create(path))
	defer file.Close()
	w := mailWriter{Writer: bufio.NewWriterSize(file, 1<<20), random: rand.New(rand.NewPCG(1, 2))}
	w.correspondent = rand.NewZipf(w.random, 1.1, 5, 4999)
	const vocabulary = "the of and to in meeting Friday report From we will Fine send project please thanks you next"
	words := strings.Fields(vocabulary)
	noise := rand.NewChaCha8([32]byte{})
	for range 20_000 {
		line := ">"
		for len(line) < 65 {
			line += words[w.random.IntN(len(words))] + " "
		}
		if !strings.HasPrefix(line, ">From ") {
			line = line[1:]
		}
		w.prose = append(w.prose, line+"\n")
		raw := make([]byte, 57)
		must(noise.Read(raw))
		w.encoded = append(w.encoded, base64.StdEncoding.EncodeToString(raw)+"\n")
	}
	for ; must(file.Seek(0, io.SeekCurrent))+int64(w.Buffered()) < size; messages++ {
		w.header(messages)
		w.body()
	}
	must(0, w.Flush())
	must(0, file.Sync()) // or the first reader would share the disk with the writing
	return messages
}

func (w mailWriter) someone() string {
	n := w.correspondent.Uint64()
	if n%10 == 3 {
		return fmt.Sprintf("=?UTF-8?Q?Ren=C3=A9_Number_%d?= <person%d@example.org>", n, n)
	}
	return fmt.Sprintf(`"Person, Number %d" <person%d@example.org>`, n, n)
}

func (w mailWriter) header(number int) {
	sent := time.Unix(1.4e9+600*int64(number), 0).UTC()
	date := sent.Format(time.RFC1123Z)
	from, to := w.someone(), "The Owner <owner@example.org>"
	if w.random.IntN(4) == 0 {
		from, to = to, from
	}
	fmt.Fprintf(w, "From %d@xxx %s\nX-GM-THRID: %d\n", number, sent.Format(time.RubyDate), number/3)
	w.WriteString("X-Gmail-Labels: Inbox,Important,Opened\nDelivered-To: owner@example.org\n")
	for relay := range 3 {
		fmt.Fprintf(w, "Received: from relay%d.example.org by mx.example.org with ESMTPS id %d\n"+
			"\tfor <owner@example.org>;\n\t%s\n", relay, number, date)
	}
	w.WriteString("DKIM-Signature: v=1; a=rsa-sha256; d=example.org;\n")
	for _, line := range w.run(w.encoded, 6) {
		w.WriteString("\t" + line)
	}
	if w.random.IntN(5) == 0 {
		to = "talk@lists.example.org"
		w.WriteString("List-Id: <talk.lists.example.org>\nList-Post: <mailto:talk@lists.example.org>\n")
	}
	fmt.Fprintf(w, "From: %s\nTo: %s\nDate: %s\nMessage-ID: <%d@example.org>\n", from, to, date, number)
	if w.random.IntN(3) == 0 {
		fmt.Fprintf(w, "Cc: %s,\n %s\n", w.someone(), w.someone())
	}
	if number%3 > 0 {
		fmt.Fprintf(w, "In-Reply-To: <%d@example.org>\nReferences: <%[1]d@example.org>\n", number-1)
	}
	w.WriteString("Subject: " + w.run(w.prose, 1)[0])
	w.WriteString("MIME-Version: 1.0\nContent-Type: multipart/mixed; boundary=b\n\n")
}

func (w mailWriter) body() {
	w.WriteString("--b\nContent-Type: text/plain\n\n")
	for _, line := range w.run(w.prose, 1+w.random.IntN(120)) {
		w.WriteString(line)
	}
	if w.random.IntN(20) == 0 {
		w.WriteString("--b\nContent-Type: application/pdf\nContent-Transfer-Encoding: base64\n\n")
		for _, line := range w.run(w.encoded, 1+w.random.IntN(5200)) {
			w.WriteString(line)
		}
	}
	w.WriteString("--b--\n\n")
}

// run returns so many lines, from a random place.
func (w mailWriter) run(lines []string, count int) []string {
	return lines[w.random.IntN(len(lines)-count):][:count]
}
