"""The live dashboard as a static site: Python runs in the visitor's browser, under Pyodide.

`mpoint site` runs these:

writing       the folder, and its page
archive       all that Python needs there, in one file
own_files     what a lecturer's examples read and import
distribution  where Pyodide comes from

And the browser these:

assets/site.js     the page's end of the line, and what it says while Python is busy
assets/worker.js   loads Pyodide, and gives it one task at a time
in_browser         the session's end of the line
on_demand          packages that are loaded when first imported
"""
