"""The image of the source, beside the text."""
