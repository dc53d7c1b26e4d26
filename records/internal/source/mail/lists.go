package mail

import (
	"strings"

	"github.com/graphveil/graphveil/records/internal/source"
	"github.com/graphveil/graphveil/records/internal/tally"
)

// kind tells personal mail from that of a list where people write, and from newsletters.
func (h *header) kind() tally.Kind {
	rank := strings.ToLower(h.text(precedence))
	switch {
	case h.listAddress() != "":
		return tally.ListMail
	case h.has(listID), h.has(listUnsubscribe), rank == "bulk", rank == "junk", rank == "list":
		return tally.BulkMail
	}
	return tally.Mail
}

// listAddress returns the address at which people write to the list that a message came through, or "".
func (h *header) listAddress() string {
	if address := source.Address(firstID(h.text(listPost))); address != "" {
		return address
	}
	if address := source.Address(h.text(beenThere)); address != "" {
		return address
	}
	// As in "list team@example.org; contact team-owner@example.org".
	if rest, found := strings.CutPrefix(h.text(mailingList), "list "); found {
		address, _, _ := strings.Cut(rest, ";")
		return source.Address(address)
	}
	return ""
}

func (h *header) listID() string { return strings.ToLower(firstID(h.text(listID))) }

// isAddressOf reports whether an address is that of the list with this id, which is most often the address with a dot
// for its @. Either may lack a part such as "lists." before the domain.
func isAddressOf(listID, address string) bool {
	if listID == "" {
		return false
	}
	address = strings.ToLower(address)
	local, domain, _ := strings.Cut(address, "@")
	idDomain, sameName := strings.CutPrefix(listID, local+".")
	sameDomain := strings.HasSuffix("."+idDomain, "."+domain) || strings.HasSuffix(domain, "."+idDomain)
	return listID == address || sameName && sameDomain
}

// author returns who wrote a message. A list may put its own address in From, as "Ann via Team", and theirs elsewhere.
func (h *header) author(list string) mailbox {
	sender := firstMailbox(h.text(from))
	if list == "" || !strings.EqualFold(sender.address, list) {
		return sender
	}
	for _, f := range [...]field{originalFrom, replyTo} {
		for m := range mailboxes(h.text(f)) {
			if !strings.EqualFold(m.address, list) {
				return m
			}
		}
	}
	return sender
}
