"""The messages of the interbank network (RNI), as text and as models. Pure: no I/O."""
