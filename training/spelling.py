"""Rebuilds the shipped spelling model: python -m training.spelling [--held-back]"""

import argparse
import html
import random
import re
from collections import Counter, defaultdict
from pathlib import Path

from edictor.files import read_text
from edictor.spelling.context import Phrases
from edictor.spelling.letters import is_word, plain
from edictor.spelling.model_file import SHIPPED, save_model
from edictor.spelling.training import Background, find_names, train
from edictor.spelling.vocabulary import Vocabulary
from training.spelling_data import Pairs, as_old_print, bosque, modernised_tycho, post_scriptum

_LEARNED = re.compile(
    "fil[oó]s|gr[aá]f|f[ií]sic|frase|farm|fantas|profe[tc]|triunf|esfer|teatr|teol|teor|cat[oó]l|m[eé]tod|sistem|mist[eé]r"
)


def hold_back(sentences: list[Pairs]) -> tuple[list[Pairs], list[Pairs]]:
    """The sentences to learn from, and the tenth that settings are chosen on."""
    rest = [sentence for i, sentence in enumerate(sentences) if i // 20 % 10]
    return rest, [sentence for i, sentence in enumerate(sentences) if not i // 20 % 10]


def background_and_drills(data: Path, word_list: Path) -> tuple[Background, list[list[Pairs]]]:
    """Sentences that become drills stay out of the background, or the ranker would trust it too much."""
    chance, tags = random.Random(0), defaultdict(Counter)
    general, printed, modern, nearly_modern = [], [], [], []
    for text in modernised_tycho(data):
        for sentence in text:
            words = [word for word, _tag in sentence]
            if len(words) < 30 and chance.random() < (0.3 if _LEARNED.search(" ".join(words)) else 0.03):
                printed.append(as_old_print(words, chance))
                continue
            if len(words) < 40 and chance.random() < 0.02:
                nearly_modern.append(words)
                continue
            general.append(words)
            for word, tag in sentence:
                tags[plain(word)][tag] += 1
    for i, sentence in enumerate(bosque(data, "train")):
        if words := list(filter(is_word, sentence)):
            modern.append([(word, word) for word in words]) if i // 20 % 7 == 0 else general.append(words)
    lower = [[plain(word) for word in sentence] for sentence in general]
    listed = read_text(word_list).split()
    classes = {word: seen.most_common(1)[0][0] for word, seen in tags.items()}
    vocabulary = Vocabulary.gather(Counter(w for s in lower for w in s), set(map(plain, listed)), classes)
    common = {word for word in listed if word.islower()}
    names = {form: name for form, name in find_names(general).items() if form not in common and name.istitle()}
    late = [[_seldom_old(pair, common, chance) for pair in as_old_print(words, chance)] for words in nearly_modern]
    return Background(vocabulary, Phrases.count(lower, vocabulary, 2), names), [printed, modern, late]


def _seldom_old(pair: tuple[str, str], words: set[str], chance: random.Random) -> tuple[str, str]:
    old, modern = pair
    return old if old.lower() not in words and chance.random() < 0.12 else modern, modern


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    parser.add_argument("--word-list", type=Path, default=Path("/usr/share/dict/portuguese"), help="from wportuguese")
    parser.add_argument("--held-back", action="store_true", help="leave out a tenth of the training files, to tune on")
    parser.add_argument("-o", "--output", type=Path, default=SHIPPED)
    arguments = parser.parse_args()
    # A few modern forms in the files have character references for letters.
    edited = [[(old, html.unescape(new)) for old, new in pairs] for pairs in post_scriptum(arguments.data, "train")]
    background, drills = background_and_drills(arguments.data, arguments.word_list)
    model = train(hold_back(edited)[0] if arguments.held_back else edited, background, drills)
    model.credit = read_text(SHIPPED.with_name("NOTICE.txt"))
    save_model(model, arguments.output)


if __name__ == "__main__":
    main()
