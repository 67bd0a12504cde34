"""An editor for transcribing, editing and annotating historical texts.

The names in `__all__` are the public API (docs/python-api.md). Every other module is internal and may change.
"""

from typing import TYPE_CHECKING

from edictor.errors import EdictorError
from edictor.version import VERSION

if TYPE_CHECKING:
    from edictor.api import Document, Token, from_text, open

__version__ = VERSION
__all__ = ["Document", "EdictorError", "Token", "from_text", "open"]


def __getattr__(name: str) -> object:
    # On first use, so that the command line and the window do not load what they do not need.
    if name in __all__:
        from edictor import api

        return getattr(api, name)
    raise AttributeError(f"module 'edictor' has no attribute {name!r}")
