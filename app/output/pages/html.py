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
body { font: 15px/1.45 system-ui, sans-serif; color: #1b1f23; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.6rem; margin-bottom: .4rem; overflow-wrap: anywhere; }
h2 { font-size: 1.2rem; margin-top: 2rem; border-bottom: 1px solid #c9d1d9; break-after: avoid; }
.answer { font-size: 1.1rem; border-left: 4px solid #0072b2; padding: .5rem .9rem; background: #f2f7fb; }
.warning { border-left: 4px solid #d55e00; padding: .3rem .9rem; margin: .4rem 0; background: #fdf4ee; }
.tables { display: flex; flex-wrap: wrap; gap: 0 2.5rem; align-items: flex-start; }
.table { max-width: 100%; overflow-x: auto; margin: .6rem 0; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: .92rem; }
caption { text-align: left; font-weight: 600; padding-bottom: .2rem; break-after: avoid; }
th, td { padding: .12rem .6rem; text-align: left; border-bottom: 1px solid #e4e8ec; vertical-align: bottom; }
td { white-space: pre-wrap; vertical-align: top; }
th { border-bottom-color: #57606a; }
.figure { text-align: right; }
.note, figcaption { color: #57606a; font-size: .85rem; margin: .25rem 0; }
.note { width: 0; min-width: 100%; }
figure { margin: 1rem 0; break-inside: avoid; }
img { max-width: 100%; max-height: 30rem; }
@page { margin: 12mm; }
@media print {
  body { font-size: 9.5pt; margin: 0; max-width: none; }
  table { font-size: 8.5pt; }
  th, td { padding-top: 0.5pt; padding-bottom: 0.5pt; line-height: 1.3; }
  .tables { display: block; }
  .short { display: inline-block; vertical-align: top; margin-right: 1.5rem; }
  img { max-height: 72mm; }
  .table { overflow: visible; }
  caption { white-space: nowrap; }
  tr, .short { break-inside: avoid; }
}
"""
_LIBRARIES = ("racelife", "numpy", "scipy", "scikit-fem", "gmsh", "pyvista", "matplotlib", "pint")


def heading(text: str) -> str:
    """A heading within the page."""
    return f"<h2>{escape(text)}</h2>"


def paragraph(text: str, style: str = "") -> str:
    """`style` is "answer", "warning", "note" or none."""
    return f'<p class="{style}">{escape(text)}</p>'


def warning_list(warnings: list[str]) -> str:
    """Each warning in a box."""
    return "".join(paragraph(text, "warning") for text in warnings) or paragraph("None.")


def image(png: bytes, caption: str) -> str:
    """A picture, held in the page itself."""
    source = f"data:image/png;base64,{base64.b64encode(png).decode()}"
    return f'<figure><img alt="{escape(caption)}" src="{source}"><figcaption>{escape(caption)}</figcaption></figure>'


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

    head = f"<thead>{row('th', table.headings)}</thead>" if table.headings else ""
    body = "\n".join(row("td", cells) for cells in table.rows)
    note = paragraph(table.note, "note") if table.note else ""
    style = "table short" if len(table.rows) < 25 else "table"
    caption = f"<caption>{escape(table.title)}</caption>"
    return f'<div class="{style}"><table>{caption}{head}<tbody>{body}</tbody></table>{note}</div>'


def page(title: str, parts: list[str]) -> str:
    """The whole document, ending with the versions that made it."""
    versions = ", ".join([*(f"{name} {version(name)}" for name in _LIBRARIES), f"Python {platform.python_version()}"])
    head = f'<meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>{escape(title)}</title>'
    body = "\n".join([f"<h1>{escape(title)}</h1>", *parts, heading("Versions"), paragraph(versions)])
    return (
        f'<!doctype html>\n<html lang="en"><head>{head}<style>{_STYLE}</style></head>\n<body>\n{body}\n</body></html>\n'
    )


def require_html(path: Path) -> None:
    """Refuse a page of any other kind."""
    require_choice(path.suffix.lower(), (".html", ".htm"), "--out")
