package calendar

import (
	"strings"
	"time"
	_ "time/tzdata" // so that a zone means the same on a machine that has no list of them

	"github.com/graphveil/graphveil/records/internal/source"
)

// moment is a time as a calendar writes it.
type moment struct {
	// wall is what the clock showed, as if in UTC. It is zero if the time is missing or damaged.
	wall time.Time
	// zone is "UTC", another name, or "" for the local time of wherever the reader is.
	zone     string
	dateOnly bool
}

var dateMarks = strings.NewReplacer("-", "", ":", "")

func parseMoment(value, zone string) moment {
	value, _, _ = strings.Cut(value, "/") // a period has its end after the slash
	value, isUTC := strings.CutSuffix(dateMarks.Replace(strings.ToUpper(value)), "Z")
	if isUTC {
		zone = "UTC"
	}
	if wall, err := time.Parse("20060102", value); err == nil {
		return moment{wall: wall, dateOnly: true}
	}
	wall, _ := time.Parse("20060102T150405", value) // zero after a fault
	return moment{wall: wall, zone: strings.Clone(zone)}
}

func parseMoments(p source.Property) []moment {
	var moments []moment
	for value := range strings.SplitSeq(p.Value, ",") {
		if m := parseMoment(value, p.Param("TZID")); !m.wall.IsZero() {
			moments = append(moments, m)
		}
	}
	return moments
}

// zones finds the zones that one file names. One that is not in the IANA list, such as Outlook's "W. Europe Standard
// Time", gets the standard offset that the file gives for it, and so is an hour off in summer.
type zones struct {
	byName  map[string]zone
	offsets map[string]int // in seconds

	// The state of reading a VTIMEZONE.
	name     string
	standard bool
}

type zone struct {
	*time.Location
	// error is how far off a time in this zone may be.
	error time.Duration
}

func newZones() *zones { return &zones{byName: map[string]zone{}, offsets: map[string]int{}} }

// read takes a property that is outside any event.
func (z *zones) read(p source.Property) {
	switch p.Name {
	case "TZID":
		z.name = strings.ReplaceAll(p.Value, `\`, "")
	case "BEGIN":
		z.standard = strings.EqualFold(p.Value, "STANDARD")
	case "TZOFFSETTO":
		if t, err := time.Parse("-0700", p.Value); err == nil && z.standard {
			_, z.offsets[z.name] = t.Zone()
		}
	}
}

func (z *zones) find(name string) zone {
	found, known := z.byName[name]
	if known {
		return found
	}
	offset, defined := z.offsets[name]
	location, err := time.LoadLocation(name)
	switch {
	case err == nil && name != "Local":
		found = zone{location, 0}
	case defined:
		found = zone{time.FixedZone(name, offset), time.Hour}
	default:
		found = zone{time.UTC, 12 * time.Hour}
	}
	z.byName[name] = found
	return found
}

func (z *zones) instant(m moment) time.Time { return z.find(m.zone).instant(m.wall) }

// instant returns the time at which the zone's clocks show wall. The zero time stays so.
func (z zone) instant(wall time.Time) time.Time {
	if wall.IsZero() {
		return wall
	}
	year, month, day := wall.Date()
	return time.Date(year, month, day, wall.Hour(), wall.Minute(), wall.Second(), 0, z.Location)
}
