"""What the values need in order to be good Python objects. None of it comes from the paper."""
