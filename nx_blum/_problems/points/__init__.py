"""Pairing points: `pairing` is the entry."""
