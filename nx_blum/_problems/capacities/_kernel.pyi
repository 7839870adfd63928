from .kernel.selection import Selection as Selection
