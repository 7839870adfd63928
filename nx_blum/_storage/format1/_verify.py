from nx_blum._proofs.verify import InvalidSolution

__all__ = ["InvalidSolution"]
