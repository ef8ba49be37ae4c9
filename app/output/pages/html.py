"""One self-contained HTML page. All text passes through `escape` here."""

import base64
import platform
from html import escape
from importlib.metadata import version
from pathlib import Path

from ....common.display import Table
from ....common.errors import require_choice
from ..terminal import is_figure

_STYLE = """
body { font: 14px/1.4 system-ui, sans-serif; color: #1b1f23; max-width: 66rem; margin: 1.2rem auto; padding: 0 1rem; }
h1 { font-size: 1.6em; margin: 0; overflow-wrap: anywhere; }
h2 { font-size: 1.2em; margin: 1.4em 0 .3em; border-bottom: 1px solid #c9d1d9; break-after: avoid; }
p { margin: .4em 0; }
.subtitle { color: #57606a; font-size: 1.05em; margin: 0 0 .8em; }
.answer { border-left: 4px solid #0072b2; padding: .35em .8em; background: #f2f7fb; }
div.answer p { margin: .2em 0; }
div.answer p:first-child { font-size: 1.12em; font-weight: 600; }
.warning { border-left: 4px solid #d55e00; padding: .25em .8em; margin: .3em 0; background: #fdf4ee; }
.beside { display: flex; flex-wrap: wrap; gap: 0 1.5em; align-items: center; }
.beside > * { flex: 1 1 25em; min-width: 0; }
.beside > figure { flex: 0 1 auto; margin: 0 auto; }
.beside figcaption { width: 0; min-width: 100%; }
.beside img { zoom: 1.15; }
.beside td:first-child { white-space: pre; }
.beside .table { padding-right: 0; }
.tables { orphans: 1; widows: 1; }
.table { display: inline-block; vertical-align: top; max-width: 100%; overflow-x: auto; margin: .5em 0 .3em; }
.table { box-sizing: border-box; padding-right: 1.8em; }
.table.wide { display: block; padding-right: 0; }
.wide table { width: 100%; }
.wide td:first-child { font-weight: 600; white-space: pre; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: .93em; }
caption { text-align: left; font-weight: 600; padding-bottom: .2em; break-after: avoid; }
th, td { padding: .12em .5em; text-align: left; border-bottom: 1px solid #e4e8ec; vertical-align: bottom; }
td { white-space: pre-wrap; vertical-align: top; }
th { border-bottom-color: #57606a; white-space: pre-line; }
.figure { text-align: right; }
.note, figcaption { color: #57606a; font-size: .87em; margin: .25em 0; }
.table .note { width: 0; min-width: 100%; }
figure { margin: .8em 0; break-inside: avoid; }
img { display: block; max-width: 100%; margin: 0 auto; }
.half img { width: 50%; min-width: 20em; margin: 0; }
@page { margin: 12mm; }
@media print {
  body { font-size: 8.3pt; line-height: 1.3; margin: 0; padding: 0; max-width: none; print-color-adjust: exact; }
  th, td { padding-top: .4pt; padding-bottom: .4pt; line-height: 1.25; }
  .table { overflow: visible; }
  .beside img { zoom: 1; }
  tr { break-inside: avoid; }
}
"""
_LIBRARIES = ("racelife", "numpy", "scipy", "scikit-fem", "gmsh", "pyvista", "matplotlib", "pint")


def heading(text: str) -> str:
    """A heading within the page."""
    return f"<h2>{escape(text)}</h2>"


def paragraph(text: str, style: str = "") -> str:
    """`style` is "subtitle", "answer", "warning", "note" or none."""
    return f'<p class="{style}">{escape(text)}</p>'


def warning_list(warnings: list[str]) -> str:
    """Each warning in a box."""
    return "".join(paragraph(text, "warning") for text in warnings)


def image(picture: bytes, caption: str, style: str = "") -> str:
    """A PNG or an SVG, held in the page itself. `style` is "half" for half the page's width, or none."""
    kind = "svg+xml" if picture.startswith(b"<") else "png"
    source = f"data:image/{kind};base64,{base64.b64encode(picture).decode()}"
    text = escape(caption)
    return f'<figure class="{style}"><img alt="{text}" src="{source}"><figcaption>{text}</figcaption></figure>'


def block(parts: list[str], style: str = "") -> str:
    """Parts that belong together. `style` is "beside" for side by side, "answer" or none."""
    return f'<div class="{style}">{"".join(parts)}</div>'


def tables(items: list[Table]) -> str:
    """Tables side by side, as far as they fit."""
    return f'<div class="tables">{"".join(_table(table) for table in items if table.rows)}</div>'


def _table(table: Table) -> str:
    numeric = [bool(table.headings) and all(map(is_figure, cells)) for cells in zip(*table.rows, strict=True)]

    def row(tag: str, cells: tuple[str, ...]) -> str:
        styles = (' class="figure"' if flag else "" for flag in numeric)
        return (
            "<tr>"
            + "".join(f"<{tag}{style}>{escape(cell)}</{tag}>" for cell, style in zip(cells, styles, strict=True))
            + "</tr>"
        )

    headings = tuple(text.replace(" [", "\n[") for text in table.headings)  # A unit goes under its name.
    head = f"<thead>{row('th', headings)}</thead>" if table.headings else ""
    body = "\n".join(row("td", cells) for cells in table.rows)
    note = paragraph(table.note, "note") if table.note else ""
    has_prose = not table.headings and max(len(cells[-1]) for cells in table.rows) > 75
    style = "table wide" if has_prose else "table"
    caption = f"<caption>{escape(table.title)}</caption>"
    return f'<div class="{style}"><table>{caption}{head}<tbody>{body}</tbody></table>{note}</div>'


def page(title: str, parts: list[str]) -> str:
    """The whole document, ending with the versions that made it."""
    versions = ", ".join([*(f"{name} {version(name)}" for name in _LIBRARIES), f"Python {platform.python_version()}"])
    head = f'<meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>{escape(title)}</title>'
    body = "\n".join([f"<h1>{escape(title)}</h1>", *parts, paragraph(f"Made with {versions}.", "note")])
    return (
        f'<!doctype html>\n<html lang="en"><head>{head}<style>{_STYLE}</style></head>\n<body>\n{body}\n</body></html>\n'
    )


def require_html(path: Path) -> None:
    """Refuse a page of any other kind."""
    require_choice(path.suffix.lower(), (".html", ".htm"), "--out")
