"""Event trees as gates of the forest, and the outcomes that they share."""
