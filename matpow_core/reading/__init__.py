r"""Text, files and arrays to an exact matrix.

Start at `matrix.read`. It returns a `square.Reading`: the matrix, its cells as typed, any state names, and notes on
the choices that were made. A text takes this path:

1. `text` tidies it, has `scripts` put in any values such as p = 0.3, and hands it to the module for its form:

       market                                         a Matrix Market file
       code.latex                                     \begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}
       tables.dictionaries                            {"A": {"B": 2}, "B": {"A": 3}}
       tables.arrow_lines                             A -> B 0.5
       code.printed                                   what MATLAB, R or SymPy prints
       code.source_code, code.statements, code.lists  np.array([[1, 2], [3, 4]])
       tables.delimited                               1 2; 3 4, or CSV

   Each of them cuts the text into rows of cells, which are still text; `splitting` keeps an entry whole. If the text
   cannot be read as it stands, `question` looks for a matrix among its words, and `exponents` for the power that they
   ask for.
2. `tables.table` takes rows that may hold more than entries. Within `tables`, `captions` leaves out titles and
   footnotes, `labelled` finds the state names, `margins` leaves out remarks and totals, and `matching` pairs columns
   with rows by name. A table of arrows goes to `arrow_tables` and `arrows`. All ask `cells` what a cell looks like.
3. `square` checks that the cells are a square, and has `number_marks` say what their commas may mean.
4. `formulas.expression` reads each cell as an exact value. Within `formulas`, `characters` respells it for a keyboard,
   `tokens` cuts it into numbers, names and operators, and `functions` lists what it may call.
5. `code.scaling` applies any factor or transpose outside the brackets, and `floats` turns 0.3333333333333333 into 1/3.

A file goes through `files`, and then either `encoding` to step 1 or `workbook` to step 2. A recurrence or a vector
goes through `recurrences` or `vectors` to step 4. `spelling` goes the other way, from cells to text.
What is asked of the matrix, such as A^5 - 3A, is respelt by `function_marks` and read by `matrix_function`, with
`formulas.dots` for a sum like A + … + A^n. `operations` refuses what is not worked out, such as the trace.

Where a step has a choice, it tries each way (see `attempts`). Two different matrices are an error; none is guessed.

Imports go one way: `formulas`, then `square`, `tables`, `code`, `text`, `files` and `matrix`, each of which may import
those before it. `tests/reading/test_layers.py` has the place of every module.
"""
