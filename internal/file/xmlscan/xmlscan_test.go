package xmlscan_test

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/graphveil/graphveil/internal/file/xmlscan"
)

func scanned(r io.Reader) (string, error) {
	var found strings.Builder
	s := xmlscan.New(r)
	for {
		token, err := s.Next()
		switch {
		case err == io.EOF:
			return found.String(), nil
		case err != nil:
			return "", err
		case token == xmlscan.Start:
			fmt.Fprintf(&found, "(%s", s.Name)
			for _, a := range s.Attributes {
				fmt.Fprintf(&found, " %s=%q", a.Name, a.Value)
			}
		case token == xmlscan.End:
			fmt.Fprintf(&found, "%s)", s.Name)
		default:
			found.Write(s.Text)
		}
	}
}

// decoded is the same by the standard library.
func decoded(t *testing.T, text string) string {
	var found strings.Builder
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.Entity = xml.HTMLEntity
	for {
		token, err := decoder.Token()
		if err == io.EOF {
			return found.String()
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			fmt.Fprintf(&found, "(%s", token.Name.Local)
			for _, a := range token.Attr {
				fmt.Fprintf(&found, " %s=%q", a.Name.Local, a.Value)
			}
		case xml.EndElement:
			fmt.Fprintf(&found, "%s)", token.Name.Local)
		case xml.CharData:
			found.Write(token)
		}
	}
}

var sound = []string{
	`<?xml version="1.0"?><!DOCTYPE a SYSTEM "a>b"><a b = 'x"y' c:d="1>2 &amp; &#233;&#x41;"><e:f/> t &nbsp;&lt; </a >`,
	"<a><!-- <b> ' --><![CDATA[<&>]]>\n<b\nc=''\n/></a>",
	"<a>" + strings.Repeat(`<b c="d">text</b>`, 5000) + strings.Repeat("long", 30_000) + "</a>",
}

func TestAgreesWithTheStandardLibrary(t *testing.T) {
	for _, text := range sound {
		got, err := scanned(iotest.HalfReader(strings.NewReader(text)))
		if want := decoded(t, text); err != nil || got != want {
			t.Errorf("got %.200q, %v; want %.200q", got, err, want)
		}
	}
}

func TestRefusesWhatIsNotWellFormed(t *testing.T) {
	for _, text := range []string{
		"<a>", "<a></b>", "</a>", "<a b></a>", "<a b=c/>", "<a>R&D</a>", "<a b='", "<a><!-- ", "<a>1 < 2</a>", "<",
		`<!DOCTYPE a [<!ENTITY x "y">]><a>&x;</a>`, "<a>&#0;</a>", "<a" + strings.Repeat(` b=""`, 1001) + "/>",
	} {
		if got, err := scanned(strings.NewReader(text)); err == nil {
			t.Errorf("%.40q was read as %.40q", text, got)
		}
	}
}

// FuzzScanner holds that a fault is reported as one, and not by a panic.
func FuzzScanner(f *testing.F) {
	f.Add(sound[0])
	f.Add(sound[1])
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := scanned(strings.NewReader(text)); err != nil && !strings.Contains(err.Error(), "the ") {
			t.Errorf("the error is no sentence: %v", err)
		}
	})
}
