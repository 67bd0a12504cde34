"""What a reader of the tests wants to see of a document."""

from edictor.transcription.rendering import transcription


def tokens(imported):
    return imported.document.texts[0].tokens


def originals(imported, place="body"):
    return [token.original for token in tokens(imported) if token.place == place]


def token(imported, original):
    return next(each for each in tokens(imported) if each.original == original)


def source(imported):
    return transcription(imported.document.texts[0])


def at_level(imported, code):
    level = imported.document.profile.level(code)
    return " ".join(filter(None, (each.form_at(level) for each in tokens(imported) if each.place == "body")))


def comments(imported):
    return [(each.original, comment.text) for each in tokens(imported) for comment in each.comments]


def contents(document):
    return [(text.block, text.tokens, text.images, text.lead) for text in document.texts]
