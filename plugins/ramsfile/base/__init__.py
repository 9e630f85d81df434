"""What each layer needs: errors, limits, texts, problems and safe writing."""
