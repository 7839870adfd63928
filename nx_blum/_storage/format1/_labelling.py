from nx_blum._proofs.labelling import _NodeWeights

__all__ = ["_NodeWeights"]
