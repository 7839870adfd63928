from .kernel.shuffling import shuffle as shuffle
