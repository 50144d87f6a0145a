"""The one judge of plans: what they break and what they cost."""
