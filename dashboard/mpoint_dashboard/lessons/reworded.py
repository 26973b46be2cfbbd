"""Steps of the course whose words have changed since a release, but not what they ask.

Browsers and hand-ins know a step by its edition, a checksum of its question. These steps
keep the released one, so that work on them stays valid. List a step here only if its
title, settings, choices and goals are as they were. tests/released/fourth checks that.
"""

# From the checksum of the present words to the released edition.
RELEASED_AS = {
    "01dad2fd": "01d2b873",  # cauchy, step 2
    "840195b2": "9b1f3599",  # cauchy, step 4
    "1f580000": "06c5b09c",  # strip, step 5
    "a5ce2392": "23e53596",  # strip, step 6
    "e1b4c9d8": "fff18b7e",  # strip, step 7
    "252f82fd": "52e12487",  # race, step 1
    "99e8b61e": "4dd1d93a",  # race, step 2
    "0a69e4b1": "e8d54da4",  # race, step 3
    "380c6b09": "30f01fe5",  # zeros, step 1
    "07ce8201": "824b725c",  # zeros, step 2
    "7a97c871": "5561b880",  # zeros, step 4
    "7452a793": "fe8cb86b",  # sources, step 1
}
