"""Steps of the course whose words have changed since a release, but not what they ask.

Browsers and hand-ins know a step by its edition, a checksum of its question. These steps
keep the released one, so that work on them stays valid. List a step here only if its
title, settings, choices and goals are as they were. tests/released/fourth checks that.
"""

# From the checksum of the present words to the released edition.
RELEASED_AS = {
    "7bbecb58": "be6eddc3",  # nonlocal, step 3
    "0553f489": "01d2b873",  # cauchy, step 2
    "840195b2": "9b1f3599",  # cauchy, step 4
    "2a60321b": "89e940c9",  # strip, step 2
    "e1c79ac8": "680e52f3",  # strip, step 3
    "1f580000": "06c5b09c",  # strip, step 5
    "a5ce2392": "23e53596",  # strip, step 6
    "e1b4c9d8": "fff18b7e",  # strip, step 7
    "3b91e2fa": "67ab3848",  # step, step 1
    "adb5352b": "c907ec4e",  # step, step 2
    "84572bc6": "d8b7e0ba",  # step, step 3
    "1d95cec3": "3564fa87",  # step, step 4
    "b385d609": "7df5eeb6",  # step, step 5
    "252f82fd": "52e12487",  # race, step 1
    "99e8b61e": "4dd1d93a",  # race, step 2
    "0a69e4b1": "e8d54da4",  # race, step 3
    "380c6b09": "30f01fe5",  # zeros, step 1
    "07ce8201": "824b725c",  # zeros, step 2
    "34f45e6b": "7d634780",  # zeros, step 3
    "7a97c871": "5561b880",  # zeros, step 4
    "7452a793": "fe8cb86b",  # sources, step 1
    "17b5d2f7": "6f69ff3c",  # deblur, step 2
    "407cdb58": "38227be3",  # deblur, step 3
    "d5fa3324": "79250eaf",  # doses, step 1
    "e85d5bc3": "82a86051",  # seasons, step 1
    "bb2e5bcb": "4cb9717d",  # seasons, step 3
    # Later words. Those above stay, for a lecturer may have a copy of the file.
    "5eb94df3": "89e940c9",  # strip, step 2
    "20d067ed": "680e52f3",  # strip, step 3
    "72153b42": "23e53596",  # strip, step 6
    "22b43293": "fff18b7e",  # strip, step 7
    "32eede15": "c907ec4e",  # step, step 2
    "d3fb0b9a": "7df5eeb6",  # step, step 5
    "fc2c1a92": "824b725c",  # zeros, step 2
    "d6ec7b38": "7d634780",  # zeros, step 3
    "a170a22f": "778099c9",  # contours, step 3
    "ea1012d6": "9ddef082",  # claims, step 3
    "4104f07d": "24fdcc50",  # rough, step 4
}
