"""The rules. Each check yields problems; texts/rules.toml says how grave they are."""
