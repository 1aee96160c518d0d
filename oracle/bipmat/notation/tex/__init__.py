"""TeX's tokens and macros. No TeX is run and no file is opened.

`tokens` turns text into tokens, and `expansion` replaces the macros that the text defines. It is
helped by `definitions`, `scopes` and `conditionals`. Nothing here knows what a bipartition is.
"""
