"""Finds the pairs of points that a dual solution does not cover. No matching here."""
