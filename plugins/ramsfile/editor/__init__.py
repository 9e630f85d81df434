"""The editor: a server on this machine, through which a browser reads and writes one RAMS file."""
