"""What recipients have been told, and what a new revision tells them."""
