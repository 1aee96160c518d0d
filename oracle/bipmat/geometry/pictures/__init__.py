"""SVG pictures. Each has a white background, so that it can be read on a dark page too.

A point or a size is a complex number, whose imaginary part grows downwards.
"""
