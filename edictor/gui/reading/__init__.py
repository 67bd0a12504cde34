"""The text as a page to read and move through: only what is on screen is laid out."""
