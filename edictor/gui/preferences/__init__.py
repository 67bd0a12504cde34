"""The Preferences dialog: the user's settings, and the profile."""
