"""The document model: immutable tokens in texts, the profile, and reversible edits."""
