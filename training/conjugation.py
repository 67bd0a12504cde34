"""Portuguese verb paradigms with Tycho Brahe tags.

Newspaper text lacks much that old letters are full of: `vós`, the pluperfect, the future subjunctive.
"""

from collections.abc import Iterator

REGULAR = {
    "ar": {
        "P": "o as a amos ais am",
        "SP": "e es e emos eis em",
        "D": "ava avas ava ávamos áveis avam ei aste ou amos ámos astes aram",
        "I": "a ai",
        "PP": "ado",
    },
    "er": {
        "P": "o es e emos eis em",
        "SP": "a as a amos ais am",
        "D": "ia ias ia íamos íeis iam i este eu emos estes eram",
        "I": "e ei",
        "PP": "ido",
    },
    "ir": {
        "P": "o es e imos is em",
        "SP": "a as a amos ais am",
        "D": "ia ias ia íamos íeis iam i iste iu imos istes iram",
        "I": "e i",
        "PP": "ido",
    },
}
# Infinitive | present | present subjunctive, less its `a` | imperfect, less its `a` | perfect, first and third person
# singular and third plural | future stem | participles | prefixes. An empty field is regular.
IRREGULAR = """
ser|sou és é somos sois são|sej|er|fui foi foram|||
estar|estou estás está estamos estais estão|estej||estive esteve estiveram|||
ter|tenho tens tem temos tendes têm tém téns|tenh|tinh|tive teve tiveram|||con de man ob re sus abs entre a
haver|hei hás há havemos hemos haveis heis hão|haj||houve houve houveram|||
ir|vou vais vai vamos ides vão|v|i|fui foi foram|||
vir|venho vens vem vimos vindes vêm vém|venh|vinh|vim veio vieram||vindo|con pro inter sobre ad
ver|vejo vês vê vemos vedes veem vêem|vej||vi viu viram||visto|pre re ante entre
dar|dou dás dá damos dais dão dê dês demos deis deem dêem|||dei deu deram|||
fazer|faço fazes faz fazemos fazeis fazem|faç||fiz fez fizeram|far|feito|des satis re per contra
dizer|digo dizes diz dizemos dizeis dizem|dig||disse disse disseram|dir|dito|contra ben mal des pre
trazer|trago trazes traz trazemos trazeis trazem|trag||trouxe trouxe trouxeram|trar||
poder|posso podes pode podemos podeis podem|poss||pude pôde puderam|||
querer|quero queres quer quere queremos quereis querem|queir||quis quis quiseram|||
saber|sei sabes sabe sabemos sabeis sabem|saib||soube soube souberam|||
caber|caibo cabes cabe cabemos cabeis cabem|caib||coube coube couberam|||
por|ponho pões põe pomos pondes põem|ponh|punh|pus pôs puseram||posto|com dis ex im o pro re su de ante inter
ler|leio lês lê lemos ledes leem lêem|lei|||||re
crer|creio crês crê cremos credes creem crêem|crei|||||des
rir|rio ris ri rimos rides riem|ri|||||sor
pedir|peço|peç|||||im des ex
medir|meço|meç|||||
ouvir|ouço oiço|ouç|||||
perder|perco|perc|||||
valer|valho val|valh|||||
requerer|requeiro requer|requeir|||||
seguir|sigo|sig|||||con per pros
sentir|sinto|sint|||||con pres res
servir|sirvo|sirv|||||
vestir|visto|vist|||||in re
ferir|firo|fir|||||re pre con in di
mentir|minto|mint|||||des
vertir|virto|virt|||||ad di
dormir|durmo|durm|||||
cobrir|cubro|cubr||||coberto|des en
fugir|fujo foges foge fogem|fuj|||||
subir|sobes sobe sobem||||||
acudir|acodes acode acodem||||||
sair|saio sais sai saímos saís saem|sai|saí|saí saiu saíram||saído|
cair|caio cais cai caímos caís caem|cai|caí|caí caiu caíram||caído|de re
abrir||||||aberto|
escrever||||||escrito|d pr
morrer||||||morto morrido|
prender||||||preso prendido|
"""
BASES = {"ser": "SR", "estar": "ET", "ter": "TR", "haver": "HV"}
_PERSONS = ("", "s", "m")


def irregular_forms() -> Iterator[tuple[str, str, str]]:
    """Word, tag and lemma."""
    for line in IRREGULAR.split("\n")[1:-1]:
        verb, *parts, prefixes = line.split("|")
        forms = list(_irregular(verb, *parts))
        for prefix in ("", *prefixes.split()):
            lemma = "pôr" if prefix + verb == "por" else prefix + verb
            base = BASES.get(lemma, "VB")
            yield from ((prefix + word, f"{base}-{suffix}".rstrip("-"), lemma) for word, suffix in forms)


def regular_forms(verb: str) -> Iterator[tuple[str, str, str]]:
    return ((word, f"VB-{suffix}".rstrip("-"), verb) for word, suffix in _paradigm(verb, _regular(verb), verb, verb))


def _regular(verb: str) -> dict[str, list[str]]:
    endings = REGULAR.get(verb[-2:], {})
    return {suffix: [_joined(verb, ending) for ending in endings[suffix].split()] for suffix in endings}


def _joined(verb: str, ending: str) -> str:
    """The stem keeps its sound: `ficar` gives `fique`, and `conhecer` gives `conheço`."""
    stem = verb[:-2]
    if verb.endswith("ar"):
        changes = {"c": "qu", "g": "gu", "ç": "c"} if ending[0] in "eé" else {}
    else:
        changes = {"c": "ç", "gu": "g", "g": "j"} if ending[0] in "ao" else {}
    if verb.endswith("ear") and ending in ("o", "as", "a", "am", "e", "es", "em"):
        stem += "i"
    return next((stem.removesuffix(old) + new for old, new in changes.items() if stem.endswith(old)), stem) + ending


def _irregular(
    verb: str, present: str, subjunctive: str, imperfect: str, perfect: str, future: str, participles: str
) -> Iterator[tuple[str, str]]:
    forms = {"P": [], "SP": [], "D": [], "I": [], "PP": [], **_regular(verb)}
    whole = len(present.split()) > 5
    forms["P"] = present.split() + ([] if whole else forms["P"][bool(present) :])
    if whole:
        forms["I"] = [forms["P"][2], forms["P"][4].removesuffix("s")]
    if subjunctive:
        forms["SP"] = [subjunctive + ending for ending in ("a", "as", "amos", "ais", "am")]
    if imperfect:
        forms["D"][:6] = [imperfect + ending for ending in ("a", "as", "a", "amos", "eis", "am")]
    past_stem = verb
    if perfect:
        past_stem = perfect.split()[-1].removesuffix("am")
        forms["D"][6:] = [*perfect.split(), *(past_stem[:-1] + ending for ending in ("ste", "mos", "stes"))]
    forms["PP"] = participles.split() or forms["PP"]
    return _paradigm(verb, forms, past_stem, future or verb)


def _paradigm(verb: str, forms: dict[str, list[str]], past: str, future: str) -> Iterator[tuple[str, str]]:
    stressed = past[:-2] + {"a": "á", "e": "ê" if past == verb else "é", "i": "í", "o": "ô"}.get(past[-2], past[-2])
    personal = ("", "es", "mos", "des", "em")
    table = {
        **forms,
        "": [verb],
        "F": [verb + ending for ending in personal],
        "G": [verb[:-1] + "ndo"],
        "I": forms["I"] + forms["SP"],
        "R": [
            future + ending for ending in ("ei", "ás", "á", "emos", "eis", "ão", "ia", "ias", "íamos", "íeis", "iam")
        ],
        "RA": [*(past + "a" + ending for ending in _PERSONS), stressed + "ramos", stressed + "reis"],
        "SD": [*(past[:-1] + "sse" + ending for ending in _PERSONS), stressed + "ssemos", stressed + "sseis"],
        "SR": [past + ending for ending in personal],
    }
    for suffix, ending in (("AN", "o"), ("AN-F", "a"), ("AN-P", "os"), ("AN-F-P", "as")):
        table[suffix] = [participle[:-1] + ending for participle in forms["PP"]]
    return ((word, suffix) for suffix, words in table.items() for word in words)
