"""Tests of everything above the solvers, through the public interface."""
