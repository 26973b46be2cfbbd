"""Runs a site's archive with this Python, so that the real SciPy and Matplotlib can arrive late."""

import json
import sys
from importlib.machinery import PathFinder

NOT_IN_A_BROWSER = """bokeh charset_normalizer holoviews markdown_it nh3 pandas panel
    threadpoolctl tornado tqdm scipy matplotlib PIL"""
absent = set(NOT_IN_A_BROWSER.split())


class Installed(PathFinder):
    @classmethod
    def find_spec(cls, name, *rest):
        return None if name in absent else super().find_spec(name, *rest)


def main(folder, query, requests, downloads_work):
    """Prints what the page would then hold."""
    sys.meta_path[sys.meta_path.index(PathFinder)] = Installed
    sys.path.insert(0, folder)
    from mpoint_dashboard.site import in_browser

    assert in_browser.__file__.startswith(folder)
    replies, loaded, missing = [], [], []
    visit = in_browser.Visit(folder, lambda reply: replies.append(json.loads(reply)), missing.append, lambda: None)

    def work():
        name = ""
        while name := visit.work(name):
            loaded.append(name)
            if downloads_work:
                absent.difference_update({name, "PIL"} if name == "matplotlib" else {name})

    visit.open(query)
    for gesture, request in enumerate([{"do": "hello"}, *requests]):
        visit.receive(json.dumps(request | {"gesture": gesture}))
        work()
        visit.resume()
        work()
    parts = {name: part for reply in replies for name, part in reply["parts"].items()}
    files = [reply["file"]["name"] for reply in replies if "file" in reply]
    print(json.dumps({"parts": parts, "files": files, "loaded": loaded, "missing": sorted(set(missing))}))


if __name__ == "__main__":
    main(*json.loads(sys.argv[1]))
