"""An editor for transcribing, editing and annotating historical texts."""
