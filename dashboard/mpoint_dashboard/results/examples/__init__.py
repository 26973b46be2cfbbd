"""The problems behind the presets that have a story. An exported script copies `picture` and `ground` whole."""
