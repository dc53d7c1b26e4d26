package mail

import (
	"path"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/records/internal/tally"
)

// unwantedNames gives the labels and folders whose mail makes no tie. Exports have them in the account's language.
var unwantedNames = byName(map[tally.Reason]string{
	tally.Spam: "spam, junk, junk e-mail, junk email, junk-e-mail, bulk mail, pourriel, courrier indésirable, " +
		"correo no deseado, posta indesiderata, lixo eletrônico, skräppost, roskaposti, søppelpost, спам, " +
		"迷惑メール, 垃圾邮件, 垃圾郵件, 스팸함, 스팸, ספאם",
	tally.Deleted: "trash, bin, deleted items, deleted messages, papierkorb, gelöschte elemente, corbeille, " +
		"éléments supprimés, papelera, elementos eliminados, cestino, lixeira, lixo, prullenbak, papperskorgen, " +
		"papperskorg, papirkurv, roskakori, kosz, koš, kuka, çöp kutusu, корзина, кошик, ゴミ箱, 已删除邮件, 垃圾桶, " +
		"휴지통, אשפה, المهملات",
	tally.Draft: "draft, drafts, entwurf, entwürfe, brouillon, brouillons, borrador, borradores, bozza, bozze, " +
		"rascunho, rascunhos, concepten, utkast, kladder, luonnokset, wersje robocze, koncepty, piszkozatok, " +
		"taslaklar, черновики, чернетки, 下書き, 草稿, 임시보관함, טיוטות, المسودات",
})

func byName(lists map[tally.Reason]string) map[string]tally.Reason {
	reasons := map[string]tally.Reason{}
	for reason, list := range lists {
		for name := range strings.SplitSeq(list, ", ") {
			reasons[name] = reason
		}
	}
	return reasons
}

// unwanted says why the header rules its message out, or returns "".
func (h *header) unwanted() tally.Reason {
	if h.has(gmailLabels) {
		// One encoded word can hold several labels.
		for label := range strings.SplitSeq(decodeWords(h.text(gmailLabels)), ",") {
			if reason := unwantedNames[strings.ToLower(strings.Trim(label, " \t\""))]; reason != "" {
				return reason
			}
		}
	}
	// Thunderbird keeps a deleted message in the file until the folder is compacted.
	const expunged = 0x0008
	if h.has(mozillaStatus) {
		if status, err := strconv.ParseUint(h.text(mozillaStatus), 16, 16); err == nil && status&expunged != 0 {
			return tally.Deleted
		}
	}
	automatic := strings.ToLower(h.text(autoSubmitted))
	if automatic != "" && !strings.HasPrefix(automatic, "no") || strings.EqualFold(h.text(precedence), "auto_reply") {
		return tally.Automatic
	}
	return ""
}

// unwantedFolder judges the mail folder that a file within an export is or lies in, such as "Junk", "Junk.mbox/mbox"
// or ".INBOX.Junk/cur/1". Folders further up are the user's own business.
func unwantedFolder(inner string) tally.Reason {
	inner = strings.ToLower(tally.Clean(inner))
	folder := path.Dir(inner)
	if last := path.Base(folder); last == "cur" || last == "new" {
		folder = path.Dir(folder)
	}
	for _, name := range []string{path.Base(inner), path.Base(folder)} {
		name = strings.TrimSuffix(name, ".mbox")
		if reason := unwantedNames[name[strings.LastIndexByte(name, '.')+1:]]; reason != "" {
			return reason
		}
	}
	return ""
}

// unwantedFlags judges the flags that end the name of a file in a Maildir.
func unwantedFlags(name string) tally.Reason {
	at := strings.LastIndex(name, "2,")
	if at < 1 || !strings.Contains(":;!", name[at-1:at]) {
		return ""
	}
	switch flags := name[at:]; {
	case strings.Contains(flags, "D"):
		return tally.Draft
	case strings.Contains(flags, "T"):
		return tally.Deleted
	}
	return ""
}
