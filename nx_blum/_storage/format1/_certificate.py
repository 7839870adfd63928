from nx_blum._proofs.solution import Certificate, OddSet, Solution

__all__ = ["Certificate", "OddSet", "Solution"]
