"""Each objective on a CSR graph: picks the build of the core and calls it."""
