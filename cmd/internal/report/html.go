package report

//go:generate go -C ../../../tools run ./bundle ../cmd/internal/report/assets/report.js ../cmd/internal/report/report.bundle.js

import (
	"context"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"io/fs"
)

var (
	//go:embed assets
	embedded embed.FS
	//go:embed report.html
	reportHTML string
	// Style is the viewer's style sheet.
	//
	//go:embed assets/style.css
	Style string
	// reportScript is the viewer's modules in one script. Run "go generate" here after changing any of them.
	//
	//go:embed report.bundle.js
	reportScript string
)

// Assets are the viewer's style sheet and modules, which the page loads one by one.
func Assets() fs.FS {
	assets, _ := fs.Sub(embedded, "assets") // the name is valid
	return assets
}

// WriteReport writes the findings as one HTML file that loads nothing from elsewhere.
func (s *Scene) WriteReport(ctx context.Context, w io.Writer, f Findings) error {
	view, err := s.View(ctx, f)
	if err != nil {
		return err
	}
	page, err := template.New("report").Parse(reportHTML)
	if err != nil {
		return err
	}
	policy := fmt.Sprintf("default-src 'none'; img-src data:; style-src %s; script-src %s",
		hashSource(Style), hashSource(reportScript))
	return page.Execute(w, struct {
		View   View
		Policy string
		Style  template.CSS
		Script template.JS
	}{view, policy, template.CSS(Style), template.JS(reportScript)})
}

// hashSource is the term of a content security policy that allows exactly this inline text.
func hashSource(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
