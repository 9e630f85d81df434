"""What git adds: differences between revisions, and history."""
