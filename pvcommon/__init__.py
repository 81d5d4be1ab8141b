"""What every layer needs and Django does not give it: messages, numbers, files and stored values."""
