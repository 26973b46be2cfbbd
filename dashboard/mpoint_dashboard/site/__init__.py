"""The live dashboard as a static site: Python runs in the visitor's browser, under Pyodide.

`mpoint site` runs these:

writing       the folder, and its page
archive       all that Python needs there, in one file
own_files     what a lecturer's examples read and import
distribution  where Pyodide comes from

And the browser these:

assets/site.js     the page's end of the line
assets/waiting.js  what the page does while Python is busy; status.js has what it says
assets/worker.js   loads Pyodide, and gives it one task at a time
in_browser         the session's end of the line
on_demand          packages that are loaded when first imported
"""
