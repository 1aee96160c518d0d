"""What the claims share, and what runs and reports them."""
