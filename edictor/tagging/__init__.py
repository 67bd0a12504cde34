"""Part-of-speech taggers, their training and evaluation, and lemmas."""
