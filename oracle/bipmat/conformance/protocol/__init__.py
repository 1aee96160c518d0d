"""The JSON Lines protocol: its operations, its schemas, and the replies of `bipmat batch`."""
