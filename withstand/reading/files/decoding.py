"""From bytes to text."""

import codecs
import re

from withstand.common.errors import InputError
from withstand.reading.cells.headings import heading

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
}
# Digits, signs and separators are the same bytes in all of these, so a wrong guess cannot change a number.
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp932", "gbk", "cp949", "big5"]


def decode(name: str, content: bytes, encoding: str | None) -> tuple[str, str]:
    """The text, with plain line ends, and the name of its encoding."""
    chosen = encoding or _wide_encoding(content) or "UTF-8"
    try:
        text = content.decode(chosen)
    except LookupError:
        raise InputError(f"Unknown encoding {encoding!r}. Try one such as utf-8, utf-16 or cp1252.") from None
    except UnicodeError as error:
        if chosen != "UTF-8" or encoding:
            raise InputError(
                f"{name} is not {chosen} text throughout ({error}). Save it again, or name its --encoding."
            ) from None
        chosen = "UTF-8" if content.startswith(codecs.BOM_UTF8) else _code_page(content)
        text = content.decode(chosen, errors="replace")
        if chosen != "UTF-8":
            chosen += ", a guess"
    if text.startswith("%PDF") or len(re.findall("[\x01-\x08\x0e-\x19]", text[:4096])) > 4:
        raise InputError(f"{name} is neither text nor an xlsx, xls or ods workbook. Save it as CSV or xlsx.")
    if re.match(r"(?i)\W{0,9}<(?:\?xml|!doctype|html|table)", text):
        raise InputError(f"{name} holds HTML or XML. Open it in a spreadsheet program, and save it as xlsx or CSV.")
    if "\0" in text:  # Padding is harmless, but a hole between digits must not close up.
        text = re.sub("(?<=[\\d.])\0+(?=[\\d.])", "\ufffd", text).replace("\0", "")
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n"), chosen


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    head = content[:4096]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 > 4 * min(even, odd):
        return "UTF-16-BE" if even > odd else "UTF-16-LE"
    return None


def _code_page(content: bytes) -> str:
    lines = [line for line in content[: 2**20].splitlines() if not line.isascii()]
    sample = b"\n".join(lines[:200])
    # A few accents, degree signs or fixed spaces are too little for statistics, and are nearly always Western.
    if not re.search(rb"[\x80-\xff]{3}|(?:[\x81-\x9f].){2}", sample):
        return "cp1252"
    from charset_normalizer import from_bytes

    # A header that makes sense is better evidence than the letter frequencies of a few words.
    for page in _CODE_PAGES:
        names = re.split(r"[\W_]+", sample[:2000].decode(page, errors="replace"))
        if any(not name.isascii() and heading(name).side for name in names):
            return page
    best = from_bytes(sample, cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else "cp1252"
