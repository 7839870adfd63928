from nx_blum._proofs.solution import InvalidSolution

__all__ = ["InvalidSolution"]
