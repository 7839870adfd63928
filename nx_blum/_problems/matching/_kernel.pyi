from .kernel.odd_sets import SetTree as SetTree
from .kernel.shuffling import shuffle as shuffle
from .kernel.trails import alternating_trails as alternating_trails
