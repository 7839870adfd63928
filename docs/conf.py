"""Sphinx configuration. The build needs nx_blum installed, and no network."""

import nx_blum

project = "nx_blum"
author = "The nx_blum developers"
copyright = author
release = nx_blum.__version__

extensions = ["myst_parser", "sphinx.ext.autodoc", "numpydoc"]
exclude_patterns = ["_build"]
default_role = "py:obj"
myst_heading_anchors = 3
autodoc_typehints = "none"
numpydoc_show_class_members = False
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"nx_blum {release}"
html_static_path = ["_static"]
html_css_files = ["manual.css"]
