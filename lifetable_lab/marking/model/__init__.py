"""A lesson's questions and data, and the key that follows from them."""
