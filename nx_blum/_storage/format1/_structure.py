from nx_blum._algorithms.structure import GallaiEdmonds, InvalidMatching

__all__ = ["GallaiEdmonds", "InvalidMatching"]
