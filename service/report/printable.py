"""Users' text, made fit to print."""

import re
import unicodedata

# Controls, lone surrogates, and the marks that would reverse the text around them.
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
# What typst's own fonts hold: Latin, Greek, Cyrillic, and common punctuation and signs.
IN_FONTS = re.compile(
    "[ -\u024f\u0391-\u03a1\u03a3-\u03c9\u0400-\u045f\u1e00-\u1ef9\u2010-\u2026\u2032\u2033\u2212\u221a\u2264\u2265]"
)
# A word this long may be broken, so that it stays in its box.
_LONG_WORD = re.compile(r"(\S{14})(?=\S{6})")


def without_controls(text: str) -> str:
    return _CONTROLS.sub(" ", text)


def for_pdf(text: str) -> str:
    """A character that the fonts lack is named, as `[U+6771]`, so that two marks never print alike."""
    text = without_controls(text)
    if not text.isascii():
        characters = unicodedata.normalize("NFC", text)
        text = "".join(each if IN_FONTS.match(each) else f"[U+{ord(each):04X}]" for each in characters)
    return text


def breakable(text: str) -> str:
    return _LONG_WORD.sub("\\1\u200b", text)
