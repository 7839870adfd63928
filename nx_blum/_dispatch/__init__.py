"""NetworkX's hooks. This file and `info` run in every ``import networkx``."""
