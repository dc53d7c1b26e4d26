package layout

import (
	"slices"
	"strings"
	"unicode"

	"github.com/graphveil/graphveil/internal/file/table"
)

// The words of headers, in lower case, with spaces between.
const (
	// selfWords name the person whose row it is.
	selfWords = table.PersonWords + " me self myself ego respondent participant pupil child kid subject pid aid " +
		"nominator owner who ich schüler schülerin teilnehmer mitarbeiter kind moi nom prénom élève personne " +
		"yo nombre alumno estudiante persona nome aluno pessoa naam leerling navn namn imię имя 姓名 名前"
	// contactWords name someone whom a person names.
	contactWords = "friend friends bestfriend bff alter alters nom noms nomination nominations nominee nominees " +
		"choice choices pick contact contacts buddy partner partners colleague colleagues coworker " +
		"classmate peer peers " +
		"advisor adviser advice mentor manager boss supervisor reports reportsto neighbor neighbors neighbour " +
		"neighbours adjacent connection connections knows follows whom confidant " +
		"freund freunde freundin wahl kontakt kontakte kollege vorgesetzter chef ami amie amis choix " +
		"amigo amiga amigos elección jefe amico amici vriend vrienden keuze ven vän przyjaciel друг друзья 朋友 友人"
	// senderWords and receiverWords may be one word of a longer name, such as "Caller number".
	senderWords = "from source sender caller calling src origin originator giver payer nominator send " +
		"absender anrufer expéditeur émetteur appelant remitente emisor remetente mittente afzender отправитель"
	receiverWords = "to target receiver recipient recipients callee called dst dest destination payee " +
		"nominee receive " +
		"empfänger angerufener destinataire récepteur appelé destinatario receptor destinatário ontvanger получатель"
	// traitWords name what describes one person, and is never a second one.
	traitWords = "age gender sex phone telephone tel mobile cell email mail address street zip postcode birthday " +
		"born dob surname lastname firstname height salary income grade race ethnicity lat latitude lon longitude " +
		"geschlecht telefon handy adresse vorname nachname âge sexe téléphone courriel prénom " +
		"edad sexo género teléfono correo apellido idade telefone"
	// phoneWords are those of traitWords that make a table a list of contacts.
	phoneWords = "phone telephone tel mobile cell email mail telefon handy téléphone courriel teléfono correo telefone"
	// messageWords name what someone wrote.
	messageWords = "message msg text body content comment tweet nachricht mensaje mensagem texte texto"
	// indexWords name a column that numbers the rows.
	indexWords = "index idx row rowid rownames rownum obs no nr unnamed0 case edge edgeid eid key"

	// weightWords name a column of weights, the surest first.
	weightWords = "weight weights edgeweight gewicht poids peso value strength"
	// countWords name a column that is most likely the weight, in a table that has none of weightWords.
	countWords = "wt w count counts frequency freq n calls messages emails interactions meetings contacts closeness " +
		"intensity rating score anzahl häufigkeit stärke fréquence frecuencia cantidad вес"
	// notWeightWords name a column of numbers that are no weights.
	notWeightWords = "id edgeid key index row month week hour step wave round period end type kind label layer " +
		"group class category"
	// notRelationWords are found in the names of a census's columns that compare two people, and tie nobody.
	notRelationWords = "same diff difference distance dist similar similarity"

	ordinalWords = "first second third fourth fifth st nd rd th best erster zweiter dritter bester " +
		"premier deuxième troisième meilleur primer segundo tercer mejor"
	// placeholderStems start the names that programs give to columns that have none, such as V1.
	placeholderStems = "v x c col column var field f unnamed spalte colonne columna"
)

// hasWord reports whether a name, or one word in it, is among the words.
func hasWord(name, words string) bool {
	return table.IsOneOf(name, words) || table.Column(table.Words(name), words) >= 0
}

// stemOf returns a name without what numbers it in a series: "Friend 2", "2nd friend" and "friend_b" give "friend".
// It reports false if nothing does. Of several numbers, as in "Q3_2", only the last is taken out.
func stemOf(name string) (stem string, numbered bool) {
	name = strings.TrimSpace(name)
	parts := slices.DeleteFunc(table.Words(name), func(word string) bool { return table.IsOneOf(word, ordinalWords) })
	numbered = len(parts) < len(table.Words(name))
	isNumber := func(word string) bool { return unicode.IsDigit([]rune(word)[0]) }
	for i, word := range slices.Backward(parts) {
		isAtAnEnd := len(parts) > 1 && (i == 0 || i == len(parts)-1)
		isLetter := len(word) == 1 && isAtAnEnd && !slices.ContainsFunc(parts, isNumber)
		if isNumber(word) || isLetter {
			return strings.Join(slices.Delete(parts, i, i+1), " "), true
		}
	}
	return strings.Join(parts, " "), numbered
}

// series is a run of columns such as friend1, friend2 and friend3.
type series struct {
	stem    string
	columns []int
}

// findSeries lists the series of two columns or more, in the order of their first columns.
func findSeries(names []string) []series {
	var all []series
	place := map[string]int{}
	for column, name := range names {
		stem, numbered := stemOf(name)
		if !numbered && !hasWord(name, contactWords) { // pandas turns friend, friend into friend, friend.1
			continue
		}
		at, seen := place[stem]
		if !seen {
			at = len(all)
			place[stem] = at
			all = append(all, series{stem: stem})
		}
		all[at].columns = append(all[at].columns, column)
	}
	return slices.DeleteFunc(all, func(s series) bool { return len(s.columns) < 2 })
}

func (s series) isPlaceholder() bool { return s.stem == "" || table.IsOneOf(s.stem, placeholderStems) }

// namesContacts reports whether the series is one of people whom someone names, and not of facts about them.
func (s series) namesContacts() bool {
	return hasWord(s.stem, contactWords) && !hasWord(s.stem, traitWords+" "+weightWords+" "+countWordsOfATie)
}

// countWordsOfATie are those of countWords that cannot also mean people.
const countWordsOfATie = "count frequency freq closeness close intensity rating score"

// saysNothing reports whether a header is absent, or has only the names that a program made up.
func saysNothing(names []string) bool {
	return every(names, func(name string) bool {
		stem, numbered := stemOf(name)
		return name == "" || numbered && series{stem: stem}.isPlaceholder()
	})
}

// isHeaderWord reports whether a cell is a name that columns often have.
func isHeaderWord(cell string) bool {
	const all = selfWords + " " + contactWords + " " + senderWords + " " + receiverWords + " " + traitWords + " " +
		weightWords + " " + messageWords
	return len(cell) > 1 && (table.IsOneOf(cell, all) || table.IsTimeName(cell))
}
