"""TEI P5, in both directions."""
