"""Capacities, prices for single nodes, lots, and the questions about all optima."""
