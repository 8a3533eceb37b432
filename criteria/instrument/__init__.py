"""A loading instrument against the approved booklet and our own recalculation: TL 26 F."""
