"""Blum's searches, repaired: MDFS (section 2), MBFS and the phases (section 3)."""
