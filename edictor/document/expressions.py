"""Numbers, dates, quantities and multiword expressions, recognised in a sentence's words (Portuguese, old or new)."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from edictor.i18n import N_

NUMBER, DATE, QUANTITY, MULTIWORD = "number", "date", "quantity", "expression"
KINDS = {NUMBER: N_("Numbers"), DATE: N_("Dates"), QUANTITY: N_("Quantities"), MULTIWORD: N_("Multiword expressions")}


class Expression(NamedTuple):
    kind: str
    start: int
    end: int  # one past its last word


@lru_cache(maxsize=1 << 16)
def _plain(word: str) -> str:
    """Lower case, with no accents and no doubled letters, and `y` as `i`: old and new spellings meet."""
    bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", word.lower()))
    return re.sub(r"([a-z])\1", r"\1", bare.replace("y", "i"))


def _words(text: str) -> frozenset[str]:
    return frozenset(map(_plain, text.split()))


_CARDINALS = _words(
    """dois dous duas três quatro cinco sinco seis sete oito outo nove dez onze doze treze catorze quatorze quinze
    dezesseis dezasseis dezaseis dezessete dezassete dezoito dezenove dezanove vinte trinta quarenta corenta cinquenta
    cincoenta sincoenta sessenta secenta setenta oitenta outenta noventa cem cento mil milhão milhões bilhão bilhões"""
)
_HUNDREDS = re.compile("(du[zs]|tre[zs]|quinh|(quatro|seis|sete|oito|outo|nove)[cs])ent[oa]s")
_ONE = _words("um uma hum huma hũ hũa")  # a number only inside another, or before a unit
_MONTHS = _words(
    """janeiro fevereiro março abril maio junho julho agosto setembro septembro outubro oitubro novembro dezembro
    7bro 8bro 9bro 10bro"""
)
_UNITS = _words(
    """% réis rs rs. real reais mil-réis cruzado cruzados tostão tostões vintém vinténs pataca patacas conto contos
    escudo escudos libra libras soldo soldos dinheiros maravedis morabitinos dobra dobras moeda moedas euro euros dólar
    dólares arroba arrobas arrátel arráteis quintal quintais onça onças oitavas alqueire alqueires moio moios almude
    almudes pipa pipas canada canadas légua léguas legoa legoas braça braças vara varas côvado côvados palmo palmos
    milha milhas metro metros quilômetros km quilo quilos kg gramas litro litros tonelada toneladas hectares graus ano
    anos mês meses mezes semana semanas dia dias hora horas minuto minutos"""
)
_CURRENCIES = _words("$ r$ us$ cr$ € £")
_DIGITS = re.compile(r"\d+(?:[.,:]\d+)*")
_MONEY = re.compile(r"(?:\d+[.:])*\d+[$U]\d*|\d+(?:[.,]\d+)?%")
_NUMERIC_DATE = re.compile(r"(?:[0-2]?\d|3[01])([/.-])(?:0?\d|1[0-2])\1\d{2,4}|\d{4}-[01]\d-[0-3]\d")
# Two letters at least, since `D` and `C` are initials far more often; scribes wrote the last `i` as `j`.
_ROMAN = re.compile(r"(?=..)M{0,3}(?:CM|CD|D?C{0,4})(?:XC|XL|L?X{0,4})(?:IX|IV|V?I{0,3}[IJ]?)|x{0,3}v?i{1,3}j")

# Each word is reduced to a letter, so that the grammar below is a regular expression over a sentence.
_LETTERS = {
    **dict.fromkeys(_UNITS, "u"),
    **dict.fromkeys(_CURRENCIES, "$"),
    **dict.fromkeys(_CARDINALS, "w"),
    **dict.fromkeys(_ONE, "1"),
    **dict.fromkeys(_MONTHS, "m"),
    **{"e": "e", "de": "d", "do": "d", "da": "d", "por": "p", "cento": "c", "meio": "h", "meia": "h", "primeiro": "f"},
    **{"dia": "D", "dias": "D", "mes": "M", "mez": "M", "ano": "Y", "era": "E", "na": "a", "1o": "f", "1.o": "f"},
}
_NUMBER = "(?:[nwc](?:e?[wc]|e1){0,12})"
_YEAR = f"(?:(?:d[YE])?d{_NUMBER})"
_GRAMMAR = re.compile(
    f"(?P<{DATE}>t|(?:{_NUMBER}|[1f])D?(?:dM)?dm{_YEAR}?|m{_YEAR}|Yd{_NUMBER}|(?<=[ad])Ed{_NUMBER})"
    f"|(?P<{QUANTITY}>qu?|\\${_NUMBER}|(?:{_NUMBER}|[1h])(?:d?[uDMY](?:du|eh)?|pc))"
    f"|(?P<{NUMBER}>{_NUMBER})"
)


@lru_cache(maxsize=1 << 16)
def _letter(word: str) -> str:
    for pattern, letter in ((_NUMERIC_DATE, "t"), (_MONEY, "q"), (_DIGITS, "n"), (_ROMAN, "n")):
        if word and pattern.fullmatch(word):
            return letter
    # Here the accent makes another word.
    if word.lower() in ("é", "dá", "dê", "dó", "pôr"):
        return "."
    return "w" if _HUNDREDS.fullmatch(_plain(word)) else _LETTERS.get(_plain(word), ".")


def recognise(words: Sequence[str], multiwords: Iterable[str] = ()) -> list[Expression]:
    """In order. A date or quantity is not also a number. `multiwords` match in any case and with any accents."""
    letters = "".join(map(_letter, words))
    found = [Expression(match.lastgroup or "", *match.span()) for match in _GRAMMAR.finditer(letters)]
    by_first_word = _by_first_word(tuple(multiwords))
    plain = tuple(map(_plain, words)) if by_first_word else ()
    end = 0
    for start, word in enumerate(plain):
        for expression in by_first_word.get(word, ()) if start >= end else ():
            if plain[start : start + len(expression)] == expression:
                end = start + len(expression)
                found.append(Expression(MULTIWORD, start, end))
                break
    return sorted(found, key=lambda expression: expression.start)


@lru_cache(maxsize=4)
def _by_first_word(multiwords: tuple[str, ...]) -> dict[str, list[tuple[str, ...]]]:
    """Longest first."""
    expressions: dict[str, list[tuple[str, ...]]] = {}
    for words in sorted(filter(None, (text.replace("_", " ").split() for text in multiwords)), key=len, reverse=True):
        expressions.setdefault(_plain(words[0]), []).append(tuple(map(_plain, words)))
    return expressions
