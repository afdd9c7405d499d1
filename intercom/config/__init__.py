"""Reading YAML settings files, with every fault reported by line."""
