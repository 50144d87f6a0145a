"""Bytes to text. A file that is neither marked nor UTF-8 is tried in the code pages that ports use."""

import codecs
import re
import unicodedata
from typing import NamedTuple

from berthplanner.files.importing.schedules.lexicon import SCHEDULE_LEXICON, TIDE_LEXICON
from berthplanner.model.errors import InputError

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Western (Windows-1252)",
    "cp949": "Korean (CP949)",
    "gb18030": "Simplified Chinese (GB18030)",
    "cp932": "Japanese (Shift JIS)",
    "cp950": "Traditional Chinese (Big5)",
    "euc_jp": "Japanese (EUC-JP)",
    "cp850": "Western (DOS 850)",
    "mac_roman": "Western (Mac)",
    "cp1250": "Central European (Windows-1250)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1253": "Greek (Windows-1253)",
    "cp1256": "Arabic (Windows-1256)",
    "cp1258": "Vietnamese (Windows-1258)",
}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# The two-byte codes of each page's everyday characters: punctuation, kana, hangul and first-level ideographs.
_EVERYDAY_CODES = {
    "cp949": ((0xA1A1, 0xA3FE), (0xB0A1, 0xC8FE)),
    "gb18030": ((0xA1A1, 0xA3FE), (0xA8A1, 0xA8BA), (0xB0A1, 0xD7FE)),
    "cp932": ((0x8140, 0x9872),),
    "cp950": ((0xA140, 0xC67E),),
    "euc_jp": ((0xA1A1, 0xA5FE), (0xB0A1, 0xCFFE)),
}
# The same bytes are everyday characters in both of these pages, so those common in ships' names settle it.
_NAME_CHARACTERS = {
    "cp949": "가강경고광교구국그금기나남내노뉴니다대더덕데도동두드디라란랜러레로루르리린마만머메명모무문미민바백베벽보복부브"
    "블비빛사산삼상새서선성세소송수스시신아안양에엔여연영오온용우운울원월유은이인일자장전정제조주중지진창천청카케코퀸크"
    "타태터테토트티파팬퍼페평포프피하한항해현호홍화흥희",
    "gb18030": "安邦宝北滨波博昌长辰成城诚春达大岛德鼎东发方飞丰风凤福富港光广国海汉航豪浩号和河恒亨宏鸿湖华环辉汇吉集佳"
    "嘉建江杰捷金锦津京凯康快来蓝力利连联良龙隆陆伦美民闽明南能宁鹏平浦洋青庆泉仁日荣瑞润山上深神生胜盛世顺泰天通万旺威伟"
    "文祥翔向新鑫信兴星旭亚扬阳一银永宇玉裕元源远粤悦跃云运泽振正之中州舟洲珠",
}
_WESTERN_PAGES = ("cp1252", "cp850", "mac_roman")
_OTHER_ALPHABETS = ("cp1250", "cp1251", "cp1253", "cp1254", "cp1256", "cp1258")
_WESTERN_RUN = re.compile(
    r"(?<=[A-Za-z])[À-ÖØ-Ýß-öø-ýŒœ]{1,2}|[À-ÖØ-Ýß-öø-ýŒœ]{1,2}(?=[A-Za-z])|\b[àÀéÉèÈØøÅåÖö]\b|(?<=[A-Za-z])’(?=[A-Za-z])"
    r"|(?<![^\W\d])[–—“”‘«€£§±·×½](?![^\x00-\x7f])|[°ºª²³´\xa0](?![^\x00-\x7f])|[”»](?!\w)"
)
_SAMPLE_BYTES = 60_000


class Decoded(NamedTuple):
    text: str
    encoding: str
    is_guess: bool = False


def decode(name: str, data: bytes, encoding: str = "") -> Decoded:
    stated = (
        encoding or next((page for mark, page in _MARKS if data.startswith(mark)), "") or _wide_encoding(data)
    )
    try:
        return Decoded(data.decode(stated or "utf-8"), stated or "utf-8")
    except LookupError:
        raise InputError(
            f"“{encoding}” is not an encoding. Name one such as utf-8, cp1252 or cp949."
        ) from None
    except UnicodeError:
        if encoding:
            raise InputError(f"{name} is not in the encoding {encoding}. Choose another.") from None
    page = stated or _likeliest_page(b"\n".join(re.findall(rb"(?m)^.*[\x80-\xff].*", data))[:_SAMPLE_BYTES])
    text = data.decode(page, errors="surrogateescape" if page == "utf-8" else "replace")
    # A stray byte in UTF-8 is most often a letter typed on Windows.
    text = re.sub(
        "[\udc80-\udcff]", lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode("cp1252", "replace"), text
    )
    return Decoded(text, page, is_guess=True)


def _wide_encoding(data: bytes) -> str:
    """UTF-16 without its mark shows by the zero byte beside each digit and separator."""
    even, odd = data[0:4000:2].count(0), data[1:4000:2].count(0)
    if max(even, odd) > min(len(data), 4000) // 10 and max(even, odd) > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return ""


def _likeliest_page(sample: bytes) -> str:
    as_utf8 = sample.decode("utf-8", errors="replace")
    if as_utf8.count("\ufffd") * 5 < _foreign_count(as_utf8):
        return "utf-8"  # with a few broken characters
    if page := _page_of_headings(sample):
        return page
    scores = {page: _western_score(sample, page) for page in _WESTERN_PAGES}
    scores |= {page: _asian_score(sample, page) for page in _EVERYDAY_CODES}
    scores["cp1251"] = _cyrillic_score(sample)
    best = max(scores, key=scores.__getitem__)
    if scores[best] >= 0.7:
        return best
    from charset_normalizer import from_bytes

    match = from_bytes(sample, cp_isolation=list(ENCODINGS)[2:-3]).best()
    return match.encoding if match else "cp1252"


def _page_of_headings(sample: bytes) -> str:
    """The one-byte page in which more of the first lines' words are the trade's than in the Western one."""

    def known_letters(page: str) -> int:
        text = unicodedata.normalize("NFC", sample[:1500].decode(page, errors="replace"))
        cells = {cell for cell in re.split(r"[,;|\t\n<>]", text) if not cell.isascii()}
        senses = ((cell, SCHEDULE_LEXICON.sense(cell)) for cell in cells)
        return sum(len(cell) for cell, sense in senses if sense.order and not sense.strange_words)

    scores = {page: known_letters(page) for page in ("cp1252", *_OTHER_ALPHABETS)}
    best = max(scores, key=scores.__getitem__)
    return best if best != "cp1252" and scores[best] >= 5 else ""


def _foreign_count(text: str) -> int:
    return max(1, len(text) - len(text.encode("ascii", errors="ignore")))


def _western_score(sample: bytes, page: str) -> float:
    """The share of the characters beyond ASCII that stand where a Western language would have them."""
    text = sample.decode(page, errors="replace")
    at_home = sum(map(len, _WESTERN_RUN.findall(text))) - len(re.findall("[a-z][À-Ý]|[Ðð]", text))
    return at_home / _foreign_count(text) - (0 if page == "cp1252" else 0.1)


def _cyrillic_score(sample: bytes) -> float:
    text = sample.decode("cp1251", errors="replace")
    words = re.findall(r"\b(?:[А-Я]?[а-я]{3,}|[А-Я]{4,})\b", text)
    return 0.99 * sum(map(len, words)) / _foreign_count(text)


def _is_rare_syllable(character: str) -> bool:
    """Chinese read as Korean is full of doubled first consonants and of odd last ones."""
    first, rest = divmod(ord(character) - ord("가"), 588)
    return "가" <= character <= "힣" and (
        first in (1, 4, 8, 10, 13) or rest % 28 not in (0, 1, 4, 8, 16, 17, 19, 21)
    )


def _asian_score(sample: bytes, page: str) -> float:
    """The share of everyday characters, and one more for each of the trade's words."""
    text = sample.decode(page, errors="replace")
    codes = [int.from_bytes(each.encode(page, errors="replace")) for each in text if not each.isascii()]
    everyday = sum(any(low <= code <= high for low, high in _EVERYDAY_CODES[page]) for code in codes)
    everyday -= len(re.findall(r"(?<=[A-Za-z])[^\x00-\u024f](?![^\x00-\x7f])", text))  # alone in a Latin word
    words = sum(word in text for word in (*SCHEDULE_LEXICON.asian_words, *TIDE_LEXICON.asian_words))
    in_names = sum(map(text.count, set(_NAME_CHARACTERS.get(page, ""))))
    share = (everyday + 0.3 * (in_names - sum(map(_is_rare_syllable, text)))) / max(1, len(codes))
    return share + words if share > 0.5 else share
