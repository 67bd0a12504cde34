"""Readers of other programs' files. `edictor.formats.reading` chooses among them."""
