"""HTML for notebooks. It has no script and loads nothing, and all text passes through `text`."""

import html
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

MOST_ROWS = 20

# Controls, halves of surrogate pairs, and the marks that would turn the rest of a sentence round.
_UNSHOWABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069]")
_CELL = 'style="text-align:left;padding:2px 14px 2px 0"'


def text(value: object) -> str:
    return html.escape(_UNSHOWABLE.sub(lambda found: ascii(found[0])[1:-1], str(value)))


def block(*parts: str) -> str:
    # The classes keep a notebook from reading a name between dollar signs as a formula.
    return f'<div class="graphveil tex2jax_ignore mathjax_ignore" style="max-width:62em">{"".join(parts)}</div>'


def heading(title: str) -> str:
    return f'<p style="font-size:1.15em"><strong>{text(title)}</strong></p>'


def paragraph(sentences: str) -> str:
    return f"<p>{text(sentences)}</p>" if sentences else ""


def caution(sentences: str) -> str:
    return f'<p style="border-left:4px solid #d55e00;padding-left:8px">{text(sentences)}</p>' if sentences else ""


def notes(sentences: Iterable[str]) -> str:
    return f'<div style="font-size:0.9em;opacity:0.75">{"".join(map(paragraph, sentences))}</div>'


def table(header: Iterable[object], body: Iterable[Iterable[object]]) -> str:
    head = "".join(f"<th {_CELL}>{text(cell)}</th>" for cell in header)
    lines = "".join(f"<tr>{''.join(f'<td {_CELL}>{text(cell)}</td>' for cell in row)}</tr>" for row in body)
    return f'<table style="border-collapse:collapse"><thead><tr>{head}</tr></thead><tbody>{lines}</tbody></table>'


def rows(records: Sequence[Mapping[str, Any]], most: int = MOST_ROWS) -> str:
    header = list({name: None for record in records for name in record})
    body = [[_cell(record.get(name)) for name in header] for record in records[:most]]
    more = f"These are {most} of {len(records)} rows." if len(records) > most else ""
    return table(header, body) + paragraph(more)


def _cell(value: object) -> object:
    if value is None:
        return ""
    return f"{value:.4g}" if isinstance(value, float) else value


def plan(view: Mapping[str, Any], drawing: str, cautions: Iterable[str], remarks: Iterable[str]) -> str:
    """Lay out what `graphveil show --json` gives."""
    steps = "".join(
        f'<li>{text(step["text"])}<div style="font-size:0.9em;opacity:0.75">{text(step["effect"])}</div></li>'
        for step in view["steps"]
    )
    return block(
        heading(view["title"]),
        *map(caution, [*cautions, view["preface"]]),
        '<div style="display:flex;flex-wrap:wrap;gap:0 20px">',
        f'<div style="flex:1 1 22em"><ol>{steps}</ol>{notes([view["key"]])}</div>',
        f'<div style="flex:1 1 26em">{drawing}</div>',
        "</div>",
        *(paragraph(each["caption"]) + table(each["header"], each["rows"] or []) for each in view["tables"]),
        *map(paragraph, view["summary"]),
        notes([*remarks, view["caveat"]]),
    )
