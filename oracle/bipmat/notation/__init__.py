"""Reading matrices as people write them: text, lists or LaTeX. Input is never evaluated.

`formats` tells the three formats apart. Lists become values in `lists`. Text (`text`) and LaTeX
(`tex`, then `latex`) become the tree of `written`, from which `building` makes the value.

Throughout, `text` is the whole input, and `at` or `start` an offset in it. What is to be ignored
is replaced by spaces and not removed, so that an error can point at the user's own source.
"""
