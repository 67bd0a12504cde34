"""The lexicon of editions, suggestions and automatic edition."""
