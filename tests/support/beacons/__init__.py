"""Seeded recordings of beacons, legal and faulty, to test `aissart check` with.

It is written from the standards alone and shares nothing with the library, so that the two
cannot agree on a mistake.
"""
