"""The protocol, the test vectors and the checker. Use them through the command line."""
