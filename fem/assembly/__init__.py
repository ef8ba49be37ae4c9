"""Bodies in contact: each condensed onto its faces, then one contact solve for them all."""
