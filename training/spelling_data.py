"""The corpora behind the shipped spelling model, and old print imitated from modern text."""

import random
import re
from collections.abc import Iterator
from pathlib import Path

import conllu

from edictor.files import read_text
from edictor.spelling.letters import is_word, unaccented

Pairs = list[tuple[str, str]]

# Each pair is a modern spelling and what printers had for it.
_ETYMOLOGIES = """
    fil(?=[oóa][sntl]):phil sof:soph sóf:soph (?<=gr[aá])f:ph ^f(?=[ií]sic|rase|arm|antas|enóm|enôm):ph
    (?<=pro)f(?=e[tc]):ph (?<=triun)f:ph (?<=[oó]r)f(?=[aã]):ph (?<=es)f(?=er):ph (?<=blas)f:ph (?<=ele)f:ph
    ^t(?=eatr|eol|eor|esour|ron|ema|om[aáé]s):th (?<=ca)t(?=[oó]lic|edr):th (?<=au)t(?=or):th (?<=m[eé])t(?=od):th
    (?<=ma)t(?=em):th ^c(?=rist|r[oóô]nic):ch (?<=monar)c:ch (?<=ar)qu(?=i):ch (?<=m[aá])qu(?=in):ch
    (?<=^s)i(?=st|mb|mp|n[ot]|lab):y (?<=^m)i(?=st[eé]r):y (?<=^t)i(?=ran|po):y (?<=^h)i(?=p|dr|no):y (?<=mart)i:y
    (?<=est)i(?=lo):y (?<=escri)t:pt (?<=pron)t:pt (?<=san)t(?=[oai]):ct (?<=fru)t:ct (?<=da)n(?=o):mn (?<=sole)n:mn
    (?<=colu)n:mn (?<=a)n(?=os?$):nn (?<=^a)f:ff (?<=^[oe])f:ff (?<=^di)f:ff (?<=^[ao])p(?=[aeior]):pp
    (?<=^[ao])c(?=[aeiou]):cc (?<=^co)m(?=[eu]):mm (?<=^i)m(?=[eo]):mm (?<=^a)t(?=[er]):tt (?<=[eé])l(?=[aeo]s?$):ll
    (?<=^[ai])l(?=[eiu]):ll (?<=^[fv]a)l(?=[ae]):ll (?<=^co)l(?=[eo]):ll ^c(?=i[eê]n|ena):sc
"""
_HABITS = """
    (?<=[aeiou])v(?=[aeiouéêáíãr]):u (?<=[lr])v:u ^u:v ^j:i (?<=[aeiou])j:i (?<=[aeou])i(?=[oa]?s?$|[rt]):y
    (?<=[aei])ram$:raõ (?<=[^r])am$:aõ ão:aõ ões$:oens ais$:aes (?<=[aeiou])s(?=[aeiou]):z eu$:eo iu$:io
    an(?=[tdcçg]):ã en(?=[tdcçs]):ẽ em(?=$|[pb]):ẽ on(?=[tdcs]):õ om(?=$|[pb]):õ un(?=[tdc]):ũ in(?=[tdcs]):ĩ
    ^é$:he ^um:hum ^que$:q̃ (?<=^[dn])(?=est[ea]|ess[ea]|el+[ea]|aquel|uma?$):' mente$:m.te -(?=[lmnstv]):
    (?<=[aeou])i(?=[^aeiouns]|[aeo]):y ã$:ãa ãos$:aõs
"""
_STRAY_ACCENTS = """
    o(?=[dlrv][ea]s?$):ó e(?=[lrg][ea]$|ssem?$):é e(?=r$|ra$):ê o(?=[rv]a?$):ô a(?=raõ$|ram$):á á$:à é$:è ó$:ò ^à:á
"""


def post_scriptum(data: Path, part: str) -> list[Pairs]:
    """The sentences of the "train" or "dev" files. A side of a pair may be empty or punctuation."""
    sentences = []
    for path in sorted((data / "post-scriptum").glob(f"*.{part}.txt")):
        for block in re.split(r"\n[\t ]*\n", read_text(path)):
            rows = [line.split("\t") for line in block.split("\n") if "\t" in line]
            sentences.append([(row[0].strip(), row[1].strip()) for row in rows])
    return [sentence for sentence in sentences if sentence]


def bosque(data: Path, part: str) -> list[list[str]]:
    """Sentences with contractions and enclitics whole, as they are written."""
    sentences = []
    for sentence in conllu.parse(read_text(data / "ud" / f"pt_bosque-ud-{part}.conllu"), fields=("id", "form")):
        words, covered = [], 0
        for token in sentence:
            if isinstance(token["id"], tuple):
                words.append(token["form"])
                covered = token["id"][2]
            elif token["id"] > covered:
                words.append(token["form"])
        sentences.append(words)
    return sentences


def modernised_tycho(data: Path) -> Iterator[list[Pairs]]:
    """The texts that are in modern spelling, as sentences of word and tag."""
    for path in sorted((data / "tycho").glob("*_pos.txt")):
        text = read_text(path)
        if len(re.findall(r"\b(?:[dn]?ell[ea]s?|hum|huma|he|annos?|naõ)/", text)) > 25:
            continue
        for first, second, whole in (
            ("d", "", "d"),
            ("n", "", "n"),
            ("pel", "", "pel"),
            ("a", "a", "à"),
            ("a", "o", "ao"),
        ):
            text = re.sub(rf"\b{first}@/(\S+) @{second}(\S*)/", rf"{whole}\2/\1+", text)
        rows = ([token.rpartition("/")[::2] for token in line.split()] for line in text.split("\n"))
        kept = ([(w, t) for w, t in row if is_word(w) and t not in ("CODE", "ID") and "@" not in w] for row in rows)
        yield [sentence for sentence in kept if sentence]


def as_old_print(sentence: list[str], chance: random.Random) -> Pairs:
    """Each word as a printer with habits picked by `chance` might have set it, and as it is."""
    rules = [rule.rsplit(":", 1) for rule in _ETYMOLOGIES.split() if chance.random() < 0.7]
    rules += [rule.rsplit(":", 1) for rule in _HABITS.split() if chance.random() < 0.3]
    accents = [rule.split(":") for rule in _STRAY_ACCENTS.split() if chance.random() < 0.25]
    drops_accents, pairs = chance.random() < 0.7, []
    for word in sentence:
        old = word.lower()
        for modern, printed in rules:
            old = re.sub(modern, printed, old)
        if drops_accents:
            old = re.sub("[áéíóúâêô]", lambda vowel: unaccented(vowel[0]), old)
        for modern, printed in accents if chance.random() < 0.5 else ():
            old = re.sub(modern, printed, old)
        old = old.capitalize() if word[0].isupper() else old
        pairs.append((word if old.lower() == word.lower() else old, word))
    return pairs
