"""One table, written as text, CSV, Markdown, LaTeX or HTML. Text stays text in each."""

import html
import math
import re
import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from triadic.core.files import PathLike, write_json, write_text
from triadic.core.spreadsheets import csv_text
from triadic.errors import TriadicError
from triadic.views.advice import finding
from triadic.views.characters import latex_text, printable
from triadic.views.layout import widths

PIECES = ".pieces"  # the suffix of a table that is saved for the pipeline's report, as JSON


class Number(str):
    """A formatted number, with its stars and brackets. Only the code here makes one."""


class Marked(Number):
    """A number with a dagger, which a page also highlights."""


class Bold(str):
    """Text that stands out, such as a name for the rows below it."""


class Key(str):
    """A name that programs know, such as a term's. A table for a paper shows its `words`."""

    words: str

    @classmethod
    def of(cls, key: str, words: str) -> "Key":
        cell = cls(key)
        cell.words = words
        return cell


def number(value: float | None, digits: int = 3) -> Number:
    """Fixed decimals, or more where those would show a small value as 0."""
    if value is None or math.isnan(value):
        return Number("")
    if 0 < abs(value) < 0.5 * 10**-digits:
        if abs(value) < 1e-6:
            return Number(f"{value:.1e}")
        digits = -math.floor(math.log10(abs(value)))
    return Number(f"{value:,.{digits}f}")


def p_value(value: float | None) -> Number:
    return Number("<0.001") if value is not None and value < 0.001 else number(value)


def ranked_p(p: float | None, resamples: int | None) -> Number:
    """The p of a test by resamples. The smallest that they allow is only a bound.

    >>> ranked_p(1 / 120, 119), ranked_p(2 / 120, 119)
    ('≤0.009', '0.017')
    """
    if p is None or resamples is None or round(p * (1 + resamples)) > 1:
        return number(p)
    digits = max(3, math.ceil(math.log10(1 + resamples)))
    bound = math.ceil(10**digits / (1 + resamples)) / 10**digits
    return Number(f"≤{bound:.{digits}f}")


def p_words(cell: Number) -> str:
    """
    >>> [p_words(Number(cell)) for cell in ("0.017", "<0.001", "≤0.005")]
    ['p = 0.017', 'p < 0.001', 'p ≤ 0.005']
    """
    return f"p {cell[0]} {cell[1:]}" if cell.startswith(("<", "≤")) else f"p = {cell}"


def share(value: float | None) -> Number:
    """One decimal, or the first digit of a smaller share.

    >>> [share(value) for value in (0.3841, 0, -0.00012, None)]
    ['38.4%', '0.0%', '-0.01%', '']
    """
    if value is None:
        return Number("")
    digits = -math.floor(math.log10(abs(100 * value))) if 1e-9 < abs(value) < 0.001 else 1
    return Number(f"{value:z.{digits}%}")


class Piece(NamedTuple):
    """A table as a page takes it. Its sentences are still text, so that repeats can be dropped."""

    answer: str
    grid: str  # the title and the cells, in HTML
    notes: list[str]

    def to_html(self) -> str:
        answer = f'<p class="answer">{_html(self.answer)}</p>\n' if self.answer else ""
        notes = "".join(f'<p class="note"><small>{_html(n)}</small></p>\n' for n in self.notes)
        opening = '<div class="table tex2jax_ignore mathjax_ignore">'  # notebooks typeset $...$
        return f"{opening}\n{answer}{self.grid}{notes}</div>\n"


@dataclass(frozen=True, repr=False)
class Table:
    """`rows` are for reading; `records` hold the same facts at full precision, for CSV."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    records: Sequence[Mapping[str, Any]]
    notes: Sequence[str] = ()
    answer: str = ""  # what the table shows, in words; it comes first
    over: Sequence[str] = ()  # for each column, a heading that it shares with its neighbours

    def __repr__(self) -> str:
        """As text that standard output can encode."""
        return self.to_text(printable)

    def to_text(self, clean: Callable[[str], str] = str) -> str:
        """`clean` is applied to each cell and note."""

        def one_line(text: str) -> str:
            return clean(_one_line(text))

        lines = [[one_line(cell) for cell in row] for row in (self._full_header(), *self.rows)]
        sizes = [max(map(len, column)) for column in zip(*lines, strict=True)]
        body = [
            "  ".join(
                cell.rjust(width) if right else cell.ljust(width)
                for cell, width, right in zip(line, sizes, self._numeric(), strict=True)
            ).rstrip()
            for line in lines
        ]
        rule = "-" * (sum(sizes) + 2 * len(sizes) - 2)
        notes = [
            textwrap.fill(one_line(note), 100, subsequent_indent="  ", break_on_hyphens=False)
            for note in self.notes
        ]
        answer = [textwrap.fill(one_line(self.answer), 100, break_on_hyphens=False), ""]
        heading = textwrap.fill(one_line(self.title), 100, break_on_hyphens=False)
        title = [*answer * bool(self.answer), heading]
        return "\n".join([*title, rule, body[0], rule, *body[1:], rule, *notes])

    def to_csv(self) -> str:
        return csv_text(self.records)

    def to_markdown(self) -> str:
        def line(cells: Iterable[str]) -> str:
            return f"| {' | '.join(cells)} |"

        rows = [line(map(_markdown, row)) for row in (self._full_header(), *self._in_words())]
        rows.insert(1, line("---:" if right else ":---" for right in self._numeric()))
        parts = [f"**{_markdown(self.title)}**", "\n".join(rows), *map(_markdown, self.notes)]
        answer = [_markdown(self.answer)] * bool(self.answer)
        return "\n\n".join([*answer, *parts]) + "\n"

    def to_latex(self) -> str:
        """A floating table for a document that loads booktabs. A long one takes several pages.

        Its notes leave out the advice on flags and commands.
        """
        columns = self._columns()
        sizes, is_small = widths.printed_widths(columns), widths.needs_small_type(columns)
        typeset = map(_latex_column, columns, sizes)
        head, *body = [" & ".join(row) + r" \\" for row in zip(*typeset, strict=True)]
        alignment = "".join("r" if column.is_numeric else "l" for column in columns)
        font = r"\scriptsize\setlength{\tabcolsep}{3pt}" if is_small else r"\small"
        opening = [r"\smallskip", font]
        opening += [rf"\begin{{tabular}}{{{alignment}}}", r"\toprule", *self._latex_spans()]
        words = f"{self.title}. {finding(self.answer)}" if self.answer else self.title
        caption = rf"\caption{{{_latex(words)}}}"
        lines: list[str] = []
        for rows in widths.pages_of(columns, sizes, is_small):
            if lines:
                lines.append(r"\end{table}")
                caption = rf"\addtocounter{{table}}{{-1}}\caption{{{_latex(self.title)} (cont.)}}"
            lines += [r"\begin{table}", r"\centering", caption, *opening, head, r"\midrule"]
            lines += [*body[rows], r"\bottomrule", r"\end{tabular}"]
        lines.append(r"\par\smallskip\raggedright\scriptsize")
        lines += [_latex(note) + r"\par" for note in map(finding, self.notes) if note]
        return "\n".join([*lines, r"\end{table}", ""])

    def to_html(self) -> str:
        return "".join(piece.to_html() for piece in self.pieces())

    _repr_html_ = to_html

    def pieces(self) -> list[Piece]:
        return [Piece(self.answer, self._html_grid(), list(self.notes))]

    def _html_grid(self) -> str:
        def line(tag: str, row: Sequence[str]) -> str:
            """Where a page has no room for the columns, it shows each cell under its label."""
            cells = (
                f'<{tag} style="text-align:{"right" if right else "left"}" '
                f'data-label="{html.escape(label)}">{_html(cell)}</{tag}>'
                for cell, right, label in zip(row, numeric, labels, strict=True)
            )
            return f"<tr>{''.join(cells)}</tr>\n"

        numeric, labels = self._numeric(), self._full_header()
        kind = "narrow" if widths.fits_on_a_phone(self._columns()) else "wide"
        spans = "".join(
            f'<th colspan="{size}" style="text-align:center">{_html(heading)}</th>'
            for heading, size in self._spans()
        )
        head = f'<tr class="over">{spans}</tr>\n' * bool(spans) + line("th", self.header)
        body = "".join(line("td", row) for row in self._in_words())
        return (
            f"<p><b>{_html(self.title)}</b></p>\n"
            f'<div style="overflow-x:auto"><table class="{kind}">\n'
            f"<thead>{head}</thead>\n"
            f"<tbody>\n{body}</tbody>\n</table></div>\n"
        )

    def save(self, *paths: PathLike) -> None:
        """Write the format that each suffix names: .csv, .md, .tex, .html or .txt."""
        writers = {".csv": self.to_csv, ".md": self.to_markdown, ".tex": self.to_latex}
        writers |= {".html": self.to_html, ".txt": lambda: f"{self.to_text()}\n"}
        for path in paths:
            suffix = Path(path).suffix.lower()
            if suffix == PIECES:
                write_json(path, self.pieces())
            elif suffix in writers:
                write_text(path, writers[suffix]())
            else:
                raise TriadicError(f"{path}: unknown table format. Use {', '.join(writers)}.")

    def _in_words(self) -> list[list[str]]:
        return [[c.words if isinstance(c, Key) else c for c in row] for row in self.rows]

    def _full_header(self) -> list[str]:
        """For the formats that have one line of headings."""
        if not self.over:
            return list(self.header)
        return [" ".join(pair).strip() for pair in zip(self.over, self.header, strict=True)]

    def _spans(self) -> list[tuple[str, int]]:
        """Each heading of `over`, with its number of columns."""
        return [(heading, len(list(run))) for heading, run in groupby(self.over)]

    def _latex_spans(self) -> list[str]:
        cells, rules, first = [], [], 1
        for heading, size in self._spans():
            cells.append(rf"\multicolumn{{{size}}}{{c}}{{{_latex(heading)}}}")
            if heading:
                rules.append(rf"\cmidrule(lr){{{first}-{first + size - 1}}}")
            first += size
        return [" & ".join(cells) + r" \\", "".join(rules)] if cells else []

    def _columns(self) -> list[widths.Column]:
        rows = self._in_words()
        return [
            widths.Column(heading, [row[index] for row in rows], is_numeric)
            for index, (heading, is_numeric) in enumerate(
                zip(self.header, self._numeric(), strict=True)
            )
        ]

    def _numeric(self) -> list[bool]:
        return [
            any(isinstance(row[column], Number) for row in self.rows)
            for column in range(len(self.header))
        ]


def _one_line(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f-\x9f]+", " ", text)


def _html(text: str) -> str:
    if isinstance(text, Bold):
        return f"<b>{html.escape(text)}</b>"
    plain = html.escape(text.replace("-", "\N{MINUS SIGN}") if isinstance(text, Number) else text)
    return f"<mark>{plain}</mark>" if isinstance(text, Marked) else plain


def _markdown(text: str) -> str:
    text = re.sub(r"[\\`*_\[\]|$~]|^#|^[+\-](?= )", r"\\\g<0>", _one_line(text))
    return html.escape(text, quote=False)


def _latex_column(column: widths.Column, width: int) -> list[str]:
    """Its heading and cells, wrapped where they are wider than `width`."""
    if width >= column.widest:
        return [_latex(cell) for cell in (column.heading, *column.cells)]
    heading = _latex_lines(column.heading, width, "b", "r" if column.is_numeric else "l")
    if column.is_numeric:
        return [heading, *(_latex_lines(cell, width, "t", "r") for cell in column.cells)]
    box = rf"\parbox[t]{{{width / widths.AT_SCRIPTSIZE:.2f}\linewidth}}"
    start = r"\raggedright\hangindent1em\strut"
    cells = [_latex(cell) for cell in column.cells]
    if width < column.longest_word:
        cells = [cell.replace(":", r":\allowbreak{}") for cell in cells]
    return [heading, *(rf"{box}{{{start} {cell}\strut}}" for cell in cells)]


def _latex_lines(text: str, width: int, anchor: str, side: str) -> str:
    """One cell over several lines. Its top or bottom line, the `anchor`, is level with its row."""
    if len(text) <= width:
        return _latex(text)
    lines = r" \\ ".join(_latex(type(text)(line)) for line in widths.lines_of(text, width))
    return rf"\begin{{tabular}}[{anchor}]{{@{{}}{side}@{{}}}}{lines}\end{{tabular}}"


def _latex(text: str) -> str:
    if isinstance(text, Number) and text:
        text = text.replace(",", "{,}").replace("%", r"\%").replace(" ", r"\;")
        text = text.replace(r"\;-", r"\;{-}")  # a sign, which TeX would space as a subtraction
        text = text.replace("≤", r"\le ").replace("†", r"{}^\dagger")
        text = re.sub(r"e\+?(-?)0*(\d+)", r"\\times10^{\1\2}", text)
        return "$" + re.sub(r"\*+|\.(?!\d)", r"^{\g<0>}", text) + "$"
    plain = latex_text(_one_line(text))
    return rf"\textbf{{{plain}}}" if isinstance(text, Bold) else plain
