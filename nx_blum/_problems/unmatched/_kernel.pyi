from .kernel.differences import wide_differences as wide_differences
