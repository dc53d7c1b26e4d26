package dates

import "strings"

// monthNames has each month in English, German, French, Spanish, Portuguese, Italian and Dutch, also shortened.
var monthNames = [12]string{
	"january jan januar jänner janvier janv enero ene janeiro gennaio gen januari",
	"february feb februar février févr fév fevrier febrero fevereiro fev febbraio februari",
	"march mar märz mär mrz mars marzo março maart mrt",
	"april apr avril avr abril abr aprile",
	"may mai mayo maio maggio mag mei",
	"june jun juni juin junio junho giugno giu",
	"july jul juli juillet juil julio julho luglio lug",
	"august aug août aout agosto ago augustus",
	"september sep sept septembre septiembre setembro set settembre",
	"october oct oktober okt octobre octubre outubro out ottobre ott",
	"november nov novembre noviembre novembro",
	"december dec dezember dez décembre déc diciembre dic dezembro dicembre",
}

// fillers are the words in a date that add nothing: weekdays, the endings of ordinals, and small words.
const fillers = "monday tuesday wednesday thursday friday saturday sunday mon tue tues wed thu thur thurs fri " +
	"sat sun " +
	"montag dienstag mittwoch donnerstag freitag samstag sonntag mo di mi do fr sa so " +
	"lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miércoles jueves viernes sábado domingo " +
	"st nd rd th er of at de del um uhr à le 年 月 日 년 월 일"

var monthNumbers, isFiller = indexWords()

func indexWords() (months map[string]int, filler map[string]bool) {
	months = map[string]int{}
	for i, names := range monthNames {
		for name := range strings.FieldsSeq(names) {
			months[name] = i + 1
		}
	}
	filler = map[string]bool{}
	for word := range strings.FieldsSeq(fillers) {
		filler[word] = true
	}
	return months, filler
}
