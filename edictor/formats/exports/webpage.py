"""What the exported web pages share: templates that escape everything, and a font for rare letters."""

import re
from base64 import b64encode

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from edictor.formats.exports.catalogue import GENERATOR
from edictor.i18n import language
from edictor.locations import RESOURCES

# Old letters, loose accents (q̃) and the Medieval Unicode Font Initiative's private letters: few fonts draw them well.
_RARE_LETTER = re.compile("[ſ\u0300-\u036f\u1dc0-\u1dff\u1e9c-\u1e9f\u204a\u2e00-\u2e4f\ua720-\ua7ff\ue000-\uf8ff]")
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]")
_FONT_PLACE = "<!--font-->"  # a user's `<` is always escaped, so only the template can hold this


def render(template: str, **values: object) -> bytes:
    templates = Environment(
        loader=FileSystemLoader(RESOURCES / "web"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    page = templates.get_template(template).render(language=language().replace("_", "-"), generator=GENERATOR, **values)
    page = page.replace(_FONT_PLACE, _font() if _RARE_LETTER.search(page) else "", 1)
    return _FORBIDDEN.sub("\ufffd", page).encode()


def _font() -> str:
    data = b64encode(next((RESOURCES / "fonts").glob("*-Regular.otf")).read_bytes()).decode()
    return (
        "<style>/* Junicode, by Peter S. Baker, under the SIL Open Font License 1.1 */\n"
        f'@font-face {{ font-family: "Edition"; src: url(data:font/otf;base64,{data}); }}</style>'
    )
