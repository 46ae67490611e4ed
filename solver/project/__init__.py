"""Many connections at once: the standardised set of anchors and its bill of materials."""
