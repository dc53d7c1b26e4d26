package report

import (
	"context"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"io/fs"
	"regexp"
	"strings"
)

//go:embed assets
var embedded embed.FS

// Assets are the style sheet and the script's modules, which the page shares with the report.
func Assets() fs.FS {
	assets, _ := fs.Sub(embedded, "assets") // the name is valid
	return assets
}

//go:embed report.html
var reportHTML string

var (
	importLine = regexp.MustCompile(`(?m)^import .* from "\./(.+)";\n`)
	exportWord = regexp.MustCompile(`(?m)^export `)
)

// bundle appends a module after those that it imports. Their top-level names are distinct, so one scope holds them all.
func bundle(script *strings.Builder, module string, included map[string]bool) error {
	if included[module] {
		return nil
	}
	included[module] = true
	source, err := fs.ReadFile(Assets(), module)
	if err != nil {
		return err
	}
	for _, imported := range importLine.FindAllSubmatch(source, -1) {
		if err := bundle(script, string(imported[1]), included); err != nil {
			return err
		}
	}
	script.Write(exportWord.ReplaceAll(importLine.ReplaceAll(source, nil), nil))
	return nil
}

// WriteReport writes the findings as one HTML file that loads nothing from elsewhere.
func (s *Scene) WriteReport(ctx context.Context, w io.Writer, f Findings) error {
	view, err := s.View(ctx, f)
	if err != nil {
		return err
	}
	var script strings.Builder
	if err := bundle(&script, "report.js", map[string]bool{}); err != nil {
		return err
	}
	style, err := fs.ReadFile(Assets(), "style.css")
	if err != nil {
		return err
	}
	page, err := template.New("report").Parse(reportHTML)
	if err != nil {
		return err
	}
	hash := func(text string) string {
		sum := sha256.Sum256([]byte(text))
		return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
	}
	return page.Execute(w, struct {
		View   View
		Policy string
		Style  template.CSS
		Script template.JS
	}{view, fmt.Sprintf("default-src 'none'; img-src data:; style-src %s; script-src %s", hash(string(style)), hash(script.String())), template.CSS(style), template.JS(script.String())})
}
