"""The modules that pickles of format 1 name, and that have since moved.

This folder is on the package's ``__path__``, so ``_certificate.py`` here is imported as
``nx_blum._certificate``. Format 1 also names ``_graph.csr.Csr``, and ``Snapshot`` and
``_unpickled_function`` in ``_graph.snapshot``, which are still where they were. It
calls the constructors of the snapshot and of the tuples, and sets the attributes of the
other classes by name.
"""
