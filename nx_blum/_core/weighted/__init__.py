"""The primal-dual method. `solver` is the entry; `records` has the conventions."""
