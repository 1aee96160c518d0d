"""The test vectors: what is asked, who confirms the answers, and the file that ships."""
