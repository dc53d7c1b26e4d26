package workfile

import (
	"bytes"
	"encoding/json"
	"testing"
)

func written(t testing.TB, passphrase string) []byte {
	var file bytes.Buffer
	if err := Write(&file, []string{"<Ann>"}, Lock{passphrase, 2}); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestHarmlessDifferencesDoNotMatter(t *testing.T) {
	var indented bytes.Buffer
	indented.WriteString("\ufeff")
	if err := json.Indent(&indented, written(t, ""), "", "\t"); err != nil {
		t.Fatal(err)
	}
	if work, err := Open[[]string](indented.Bytes(), ""); err != nil || work[0] != "<Ann>" {
		t.Errorf("indented, with a byte-order mark: %v, %v", work, err)
	}
	if work, err := Open[[]string](written(t, "caf\u00e9"), "cafe\u0301"); err != nil || work[0] != "<Ann>" {
		t.Errorf("with the accent as a letter of its own: %v, %v", work, err)
	}
}

func TestNoChangedByteGivesOtherWork(t *testing.T) {
	for _, passphrase := range []string{"", "secret"} {
		file := written(t, passphrase)
		for at := range file {
			file[at] ^= 1
			if work, err := Open[[]string](file, passphrase); err == nil && (len(work) != 1 || work[0] != "<Ann>") {
				t.Errorf("with byte %d changed, the work is %q", at, work)
			}
			file[at] ^= 1
		}
	}
}

func FuzzOpen(f *testing.F) {
	f.Add(written(f, ""))
	f.Add(written(f, "secret"))
	f.Fuzz(func(t *testing.T, file []byte) {
		work, err := Open[[]string](file, "secret")
		if err == nil && (len(work) != 1 || work[0] != "<Ann>") {
			t.Errorf("a changed file gave the work %q", work)
		}
	})
}
