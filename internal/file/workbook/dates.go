package workbook

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/graphveil/graphveil/internal/file/xmlscan"
)

// dateParts says whether a format of numbers shows a day, a time of day, both or neither.
type dateParts uint8

const (
	showsDay dateParts = 1 << iota
	showsTime
)

// builtInDateParts knows the formats that a workbook uses by number without defining them.
// Those from 27 to 36 and from 50 to 58 are East Asian.
func builtInDateParts(id int) dateParts {
	switch {
	case id == 22:
		return showsDay | showsTime
	case id >= 18 && id <= 21, id == 32, id == 33, id == 45, id == 47:
		return showsTime
	case id >= 14 && id <= 17, id >= 27 && id <= 36, id >= 50 && id <= 58:
		return showsDay
	}
	return 0
}

// datePartsOf reads a format such as `d mmm yyyy "at" h:mm`. A duration, as in [h]:mm, stays a number.
func datePartsOf(code string) (parts dateParts) {
	code = strings.ReplaceAll(strings.ToLower(code), "general", "")
	hasMonthOrMinute := false
	for code != "" {
		letter := code[0]
		code = code[1:]
		switch letter {
		case '"':
			_, code, _ = strings.Cut(code, `"`)
		case '[':
			var inside string
			inside, code, _ = strings.Cut(code, "]")
			if strings.Trim(inside, "hms") == "" {
				return 0
			}
		case '\\', '_', '*':
			code = code[min(1, len(code)):]
		case 'y', 'd':
			parts |= showsDay
		case 'h', 's':
			parts |= showsTime
		case 'm':
			hasMonthOrMinute = true
		}
	}
	if parts == 0 && hasMonthOrMinute {
		return showsDay
	}
	return parts
}

func (b *book) readStyles(part string) error {
	defined := map[int]dateParts{}
	var section string
	return b.scan(part, func(s *xmlscan.Scanner, token xmlscan.Token) error {
		if token != xmlscan.Start {
			return nil
		}
		id, _ := strconv.Atoi(string(s.Get("numFmtId"))) // absent means 0, which is General
		switch name := string(s.Name); name {
		case "numFmts", "cellStyleXfs", "cellXfs", "dxfs":
			section = name
		case "numFmt":
			if section == "numFmts" {
				defined[id] = datePartsOf(string(s.Get("formatCode")))
			}
			return b.charge(entryCost)
		case "xf":
			parts, isDefined := defined[id]
			if !isDefined {
				parts = builtInDateParts(id)
			}
			if section == "cellXfs" {
				b.dateStyles = append(b.dateStyles, parts)
			}
		}
		return nil
	})
}

// A date is stored as the days since an epoch. In the usual one, day 60 is a 29 February 1900 that never was,
// so the days before it count from one day later.
var (
	epoch1900 = time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	epoch1904 = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
)

const (
	falseLeapDay  = 60
	lastSerial    = 2958466 // the end of the year 9999
	secondsPerDay = 24 * 60 * 60
	// fraction is the part of a layout that adds milliseconds where there are any.
	fraction = ".999"
)

// spellDate returns false for a number that is no date.
func (b *book) spellDate(number string, parts dateParts) (string, bool) {
	serial, err := strconv.ParseFloat(number, 64)
	if err != nil || !(serial >= 0 && serial < lastSerial) {
		return "", false
	}
	isTimeOnly := serial < 1 && parts == showsTime
	epoch := epoch1900
	if b.is1904 {
		epoch = epoch1904
	} else if serial < falseLeapDay {
		serial++
	}
	milliseconds := int64(math.Round(serial * secondsPerDay * 1000))
	moment := time.UnixMilli(epoch.UnixMilli() + milliseconds).UTC()
	switch {
	case isTimeOnly:
		return moment.Format(time.TimeOnly + fraction), true
	case parts == showsDay && milliseconds%(secondsPerDay*1000) == 0:
		return moment.Format(time.DateOnly), true
	}
	return moment.Format(time.DateTime + fraction), true
}

// serialOf returns false for a moment that a workbook cannot hold. A time of day has the year 0.
func serialOf(moment time.Time) (float64, bool) {
	if moment.Year() == 0 {
		midnight := time.Date(0, time.January, 1, 0, 0, 0, 0, time.UTC)
		return moment.Sub(midnight).Seconds() / secondsPerDay, moment.YearDay() == 1
	}
	serial := float64(moment.UnixMilli()-epoch1900.UnixMilli()) / (secondsPerDay * 1000)
	if serial < falseLeapDay+1 {
		serial--
	}
	return serial, serial >= 1
}
