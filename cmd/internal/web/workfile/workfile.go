// Package workfile wraps saved work in a file that says what it is, shows damage, and may be locked.
//
// An unlocked file is one JSON object:
//
//	{"format": "graphveil-work", "version": 1, "sha256": "…", "work": {…}}
//
// The checksum is that of the work as compact JSON, so the file may be indented afresh. A locked file is the same
// bytes in the format of age (https://age-encryption.org/v1), with a passphrase.
package workfile

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"

	"filippo.io/age"
	"golang.org/x/text/unicode/norm"
)

const (
	formatName = "graphveil-work"
	version    = 1
	lockedMark = "age-encryption.org/"

	// UsualWorkFactor is the binary logarithm of scrypt's cost: about a second, and 256 MiB.
	UsualWorkFactor = 18
	// mostWorkFactor keeps a file from asking for more than 1 GiB.
	mostWorkFactor = 20
)

// The errors of [Open] that a passphrase can resolve.
var (
	ErrLocked          = errors.New("the file is locked; give its passphrase")
	ErrWrongPassphrase = errors.New("that passphrase does not open the file; check its spelling and capital letters")
)

// ErrDamaged is for a file that has been changed or cut short.
var ErrDamaged = errors.New("the saved work is damaged or cut short, and cannot be opened; try another copy")

type envelope struct {
	Format   string          `json:"format"`
	Version  int             `json:"version"`
	Checksum string          `json:"sha256"`
	Work     json.RawMessage `json:"work"`
}

// Lock says how to lock a file. Without a passphrase, the file is not locked.
type Lock struct {
	Passphrase string
	WorkFactor int
}

// Write writes work as a file.
func Write[Work any](w io.Writer, work Work, lock Lock) error {
	content, err := json.Marshal(work)
	if err != nil {
		return err
	}
	file := envelope{formatName, version, checksum(content), content}
	if lock.Passphrase == "" {
		return json.NewEncoder(w).Encode(file)
	}
	// Keyboards differ in how they spell an accented letter.
	recipient, err := age.NewScryptRecipient(norm.NFC.String(lock.Passphrase))
	if err != nil {
		return err
	}
	recipient.SetWorkFactor(lock.WorkFactor)
	locked, err := age.Encrypt(w, recipient)
	if err != nil {
		return err
	}
	if err := json.NewEncoder(locked).Encode(file); err != nil {
		return err
	}
	return locked.Close()
}

func checksum(compact []byte) string {
	sum := sha256.Sum256(compact)
	return hex.EncodeToString(sum[:])
}

// Open reads the work in a file. It refuses a version newer than it knows.
func Open[Work any](data []byte, passphrase string) (Work, error) {
	var work Work
	if bytes.HasPrefix(data, []byte(lockedMark)) {
		var err error
		data, err = unlock(data, passphrase)
		if err != nil {
			return work, err
		}
	}
	var file envelope
	if json.Unmarshal(bytes.TrimPrefix(data, []byte("\ufeff")), &file) != nil {
		return work, ErrDamaged
	}
	if file.Format != formatName {
		return work, errors.New("the file is not work that graphveil saved")
	}
	if file.Version > version {
		return work, fmt.Errorf("the work has version %d, and this graphveil knows up to %d; use a newer one",
			file.Version, version)
	}
	var compact bytes.Buffer
	isIntact := file.Version >= 1 && json.Compact(&compact, file.Work) == nil &&
		checksum(compact.Bytes()) == file.Checksum
	if !isIntact || json.Unmarshal(file.Work, &work) != nil {
		return work, ErrDamaged
	}
	return work, nil
}

func unlock(data []byte, passphrase string) ([]byte, error) {
	if passphrase == "" {
		return nil, ErrLocked
	}
	identity, err := age.NewScryptIdentity(norm.NFC.String(passphrase))
	if err != nil {
		return nil, err
	}
	content, err := age.Decrypt(bytes.NewReader(data), boundedIdentity{identity})
	if errors.Is(err, errTooCostly) {
		return nil, errTooCostly
	}
	if _, refused := errors.AsType[*age.NoIdentityMatchError](err); refused {
		return nil, ErrWrongPassphrase
	}
	if err != nil {
		return nil, ErrDamaged
	}
	unlocked, err := io.ReadAll(content)
	if err != nil {
		return nil, ErrDamaged
	}
	return unlocked, nil
}

var errTooCostly = errors.New("the file's lock asks for more time and memory than any that graphveil makes, " +
	"so it was not tried")

// boundedIdentity refuses a costly lock with an error that can be told from damage.
// The bound that age has gives none.
type boundedIdentity struct{ age.Identity }

func (b boundedIdentity) Unwrap(stanzas []*age.Stanza) ([]byte, error) {
	for _, stanza := range stanzas {
		if stanza.Type != "scrypt" || len(stanza.Args) != 2 {
			continue
		}
		if factor, err := strconv.Atoi(stanza.Args[1]); err == nil && factor > mostWorkFactor {
			return nil, errTooCostly
		}
	}
	return b.Identity.Unwrap(stanzas)
}
