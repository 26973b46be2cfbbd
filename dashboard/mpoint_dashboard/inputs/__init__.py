"""What people type, and how it is checked.

formula/      formulas and numbers, such as "sin 2πx"
matrix/       small matrices and vectors, typed or pasted
parameters    the kinds of parameter that the model is made of
snapshot      the model's values at one moment
rewrite       a named replacement, of which both readers keep a table
spreadsheet   people's text on its way out, as CSV
drafts        a file on its way out, whole or not at all
"""
