"""Text for outputs that lack some characters: an old terminal, and pdflatex."""

import re
import sys
import unicodedata
from contextlib import suppress

# Our own symbols, in ASCII.
SPELLED = {"Ξ": "Xi", "σ": "sigma", "²": "2", "×": "x", "±": "+/-", "−": "-", "≤": "<="}

SPECIAL = {char: f"\\{char}" for char in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"{\ttfamily\char34}",
    "`": r"\textasciigrave{}",
    "[": "{[}",
    "*": "{*}",
}
GREEK = re.findall(
    r"\w+",
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "varsigma sigma tau upsilon phi chi psi omega",
)
# TeX has no command for a Greek letter that looks like a Latin one.
LOOKALIKES = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
MATHS = {
    chr(first + index): "\\" + case(name)
    for first, case in ((ord("α"), str.lower), (ord("Α"), str.capitalize))
    for index, name in enumerate(GREEK)
    if chr(first + index).isalpha()
} | {"²": "^2", "≥": r"\geq", "≤": r"\leq", "≠": r"\neq", "≈": r"\approx", "−": "-", "∞": r"\infty"}
CYRILLIC = dict(zip("абвгдеёзийклмнопрстуфыэіґь", "abvgdeezijklmnoprstufyeig'", strict=True))
CYRILLIC |= {"ж": "zh", "х": "kh", "ц": "ts", "ч": "ch", "ш": "sh", "щ": "shch", "ъ": "''"}
CYRILLIC |= {"ю": "yu", "я": "ya", "ї": "yi", "є": "ye"}
# Beyond ASCII, what pdflatex sets in its default font encoding.
SAFE = "¡£§©®°±µ¶·¿×÷ßÆæØøŁłŒœı–—‘’“”…€"
IN_T1 = "«»‹›‚„ÐðÞþĄąĘęĐđŊŋĮįŲų"
ACCENTS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327"
LAST_LATIN = "ž"  # of the accented letters that it knows by their code


def printable(text: str) -> str:
    """With whatever standard output cannot encode spelled out, as under cp1252."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    with suppress(UnicodeEncodeError):
        text.encode(encoding)
        return text
    known = (c if c.encode(encoding, "ignore") else SPELLED.get(c, c) for c in text)
    return "".join(known).encode(encoding, "backslashreplace").decode(encoding)


def latex_text(text: str) -> str:
    r"""Text that stays text, and that no engine stops at.

    >>> print(latex_text("α ≥ 5% é"))
    $\alpha$ $\geq$ 5\% é
    """
    return re.sub("-(?=-)", "-{}", "".join(map(_latex_char, unicodedata.normalize("NFC", text))))


def _latex_char(char: str) -> str:
    if char.isascii():
        return SPECIAL.get(char, char)
    parts = unicodedata.normalize("NFD", char)
    base, marks = parts[0], parts[1:]
    accented = char <= LAST_LATIN and base.isascii() and all(mark in ACCENTS for mark in marks)
    if accented or char in SAFE:
        return char
    if char in LOOKALIKES or char in MATHS:
        return LOOKALIKES.get(char) or f"${MATHS[char]}$"
    latin = _latex_char(base) if marks and (base.isascii() or base in MATHS) else _spelled(char)
    # Pdflatex can set the character itself only if the document's font encoding has it.
    if encoding := "T2A" if char.lower() in CYRILLIC else "T1" if char in IN_T1 else "":
        latin = rf"\ifnum\pdfstrcmp{{\encodingdefault}}{{{encoding}}}=0 {char}\else {latin}\fi"
    # XeLaTeX and LuaLaTeX have \Umathchar, and take any character.
    return rf"\ifdefined\Umathchar {char}\else {latin}\fi{{}}"


def _spelled(char: str) -> str:
    """Cyrillic in Latin letters, and anything else by its code point."""
    latin = CYRILLIC.get(char.lower())
    if latin is None:
        return f"{{[}}U+{ord(char):04X}]"
    return latin.capitalize() if char.isupper() else latin
