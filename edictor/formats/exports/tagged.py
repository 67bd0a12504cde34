"""Tagged sentences, as in the Tycho Brahe corpus: `word/TAG`."""

from edictor.document.document import Document
from edictor.document.parts import Tag
from edictor.formats.exports.catalogue import header_lines
from edictor.formats.exports.options import ExportOptions
from edictor.formats.exports.segments import sentence_id, tagged_sentences
from edictor.formats.exports.wording import shares
from edictor.progress import Progress


def write(document: Document, options: ExportOptions, progress: Progress) -> bytes:
    level = options.level_in(document)
    blocks = []
    for text, share in shares(options.texts_in(document), progress):
        if options.header:
            version = f"Part-of-Speech tagged text [{level.code}]"
            blocks.append("\n".join(header_lines(document, text, options, version)))
        marked = 0  # the pages whose mark is written
        for sentence, tokens in tagged_sentences(text, document.profile, level, options.confirmed_only, share):
            if options.pages:
                blocks += _page_marks(marked, marked := text.page_of(sentence.indices[0]) + 1)
            words = [_word(form, tag, options.lemmas) for token in tokens for form, tag in token.words]
            if options.ids:
                words.append(sentence_id(options.name, text, sentence) + "/ID")
            blocks.append(" ".join(words))
        if options.pages and text.tokens:
            blocks += _page_marks(marked, text.page_of(len(text.tokens) - 1) + 1)
    return "".join(block + "\n\n" for block in blocks).removesuffix("\n").encode(errors="replace")


def _page_marks(marked: int, last: int) -> list[str]:
    return [f"<P_{page + 1}>/CODE" for page in range(marked, last)]


def _word(form: str, tag: Tag, with_lemma: bool) -> str:
    value = "_".join(tag.value.split())
    if with_lemma:
        return f"{form}/{value or '_'}/{'_'.join(tag.lemma.split()) or '_'}"
    # Without the last slash, an untagged `1/2` would read as `1` with the tag `2`.
    return f"{form}/{value}" if value or "/" in form else form
