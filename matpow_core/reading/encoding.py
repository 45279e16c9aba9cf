"""The bytes of a text file to its text.

A table has only a few names to judge a code page by, which is too little for the statistics that detectors use.
So each usual code page is tried, and asked how many of the words it turns into plausible ones.
"""

import codecs
import re
import unicodedata
from collections.abc import Callable

BYTE_ORDER_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
]  # fmt: skip
SEPARATORS = r"[\x00-@\[-`{-\x7f]+"  # All of ASCII but its letters.
SIGNS = "–—‘’“”«»„…°½¼¾²³×·€£№\xa0"  # These may stand beside a word in any language.
WordTest = Callable[[str], bool]  # Whether a word is plausible in the languages of one code page.


def decoded(data: bytes) -> tuple[str, str]:
    """Returns the text, and the name of the encoding if that had to be guessed."""
    encoding = next((name for mark, name in BYTE_ORDER_MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and 5 * data.rstrip(b"\x00").count(0) > len(data):  # In UTF-16, ASCII is half zeros.
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding), ""
    except UnicodeDecodeError:
        guess = _code_page(data)
        return data.decode(guess, errors="replace"), guess


def _code_page(data: bytes) -> str:
    damaged = data.decode(errors="replace")
    unreadable = damaged.count("\N{REPLACEMENT CHARACTER}")
    if 3 * unreadable <= sum(not c.isascii() for c in damaged):  # UTF-8, with a few stray bytes.
        return "utf-8"
    return max(CODE_PAGES, key=lambda page: _plausibility(data[:20_000], page))


def _plausibility(data: bytes, page: str) -> float:
    """Returns the share of the words beyond ASCII that could be words of the page's languages."""
    words = {word for word in re.split(SEPARATORS, data.decode(page, errors="replace")) if not word.isascii()}
    words = {word.replace("\xa0", "").strip(SIGNS) for word in words}
    return sum(word.isascii() or CODE_PAGES[page](word) for word in words) / max(1, len(words))


def _is_cased(word: str) -> bool:
    """Says whether the word's capitals fall as in a real word: small, Capital, CAPITALS or camelCase."""
    parts = re.split("[–—’·]|(?<=[a-z])(?=[A-Z])", word)
    return all(part.isalpha() and (part.isupper() or part[1:] == part[1:].lower()) for part in parts if part)


def _latin_test(*alphabets: str) -> WordTest:
    """Makes a test that a word has some plain letters, and accented ones from just one of the `alphabets`."""

    def is_word(word: str) -> bool:
        accented = {c for c in word.lower() if not c.isascii() and c not in SIGNS}
        has_plain = len(word) == 1 or any(map(str.isascii, word))
        return has_plain and _is_cased(word) and any(accented <= set(alphabet) for alphabet in alphabets)

    return is_word


def _is_greek(word: str) -> bool:
    """Says whether the word could be Greek: one accent unless it is very short, and a vowel, ν or ς at its end."""
    if any(map(str.isascii, word)):
        return False
    accents = unicodedata.normalize("NFD", word).count("\N{COMBINING ACUTE ACCENT}")
    is_stressed = accents == 1 or (accents == 0 and len(word) < 4)
    ends_well = re.fullmatch("[^ςΰ]*[αεηιουωάέήίόύώνς]", word) is not None
    return ends_well and word.isalpha() and _is_cased(word) and is_stressed


def _is_cyrillic(word: str) -> bool:
    """Says whether a Cyrillic word has a vowel, unless it is an abbreviation, and does not begin with ъ, ы or ь."""
    has_vowel = len(word) == 1 or word.isupper() or re.search("[аеёиоуыэюяіїєъ]", word.lower()) is not None
    return bool(re.fullmatch("(?![ъыьЪЫЬ])[Ѐ-ґ]+", word)) and _is_cased(word) and has_vowel


def _east_asian_test(encoding: str, *ranges: tuple[int, int]) -> WordTest:
    """Makes a test that a word is of everyday characters, which each standard lists together, in these `ranges`."""

    def is_word(word: str) -> bool:
        codes = [int.from_bytes(c.encode(encoding, errors="replace")) for c in word if not c.isascii()]
        return all(any(first <= code <= last for first, last in ranges) for code in codes)

    return is_word


WESTERN = _latin_test("àâæçéèêëîïôœùûüÿ", "äöüß", "áéíñóúüºª", "áàâãçéêíóôõúºª", "àèéìòù", "åäæéöø", "áæðéíóöúýþ", "µ")
CENTRAL = _latin_test("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ")
# A tie goes to the first, so a page whose test is harder to pass by chance comes earlier.
CODE_PAGES: dict[str, WordTest] = {
    "cp1252": WESTERN,
    "cp1250": CENTRAL,
    "cp949": _east_asian_test("euc_kr", (0xB0A1, 0xC8FE)),
    "cp1253": _is_greek,
    "cp1251": _is_cyrillic,
    "mac_roman": WESTERN,
    "cp850": WESTERN,
    "gb18030": _east_asian_test("gb2312", (0xA1A1, 0xA1BF), (0xA3A1, 0xA3FE), (0xB0A1, 0xD7F9)),
    "cp932": _east_asian_test("shift_jis", (0x8140, 0x8396), (0x889F, 0x9872)),
    "cp950": _east_asian_test("big5", (0xA140, 0xA17E), (0xA440, 0xC67E)),
}
