"""Reading one matrix from the tokens of one formula. Start with `reading`."""
