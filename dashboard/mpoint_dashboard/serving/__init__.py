"""Where the page runs: a server for one machine or a classroom, or a notebook. It may import `ui` and below."""
