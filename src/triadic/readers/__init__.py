"""From files and in-memory objects to a Network, in four stages that each run once.

1. Recognise: `unpack` opens archives, and each module of `formats` knows its own content.
2. Parse: that module turns the bytes into a Sheet, a Graph or a Matrix. `objects` does the same
   for what is in memory already.
3. Interpret: `interpret` finds the ends, the counts and the attributes, and gives Ties.
4. Build: `build` makes the Network.
"""
