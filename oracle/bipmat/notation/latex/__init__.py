"""Reading LaTeX as TeX does, in two stages. No TeX is run and no file is opened.

First TeX's own structure: `tokens`, `expansion` of the input's macros, `formulas`, the `binding` of
those that print as one, and the `structure` of each. Then `matrices` are read from that, by the
tables of `vocabulary`.

Among other symbols, `mentions` and `listings` find the matrices, `judgement` tells them from
arithmetic, and `statements` finds the equations.
"""
