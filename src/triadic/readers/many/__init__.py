"""Reading a study of many networks: its members, and their traits."""
