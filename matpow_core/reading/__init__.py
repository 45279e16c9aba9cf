r"""Text, files and arrays to an exact matrix.

Start at `matrix.read`. It returns a `square.Reading`: the matrix, its cells as typed, any state names, and notes on
the choices that were made. A text takes this path:

1. `text` tidies it, has `scripts` put in any values such as p = 0.3, and hands it to the module for its form:

       market                          a Matrix Market file
       latex                           \begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}
       dictionaries                    {"A": {"B": 2}, "B": {"A": 3}}
       arrow_lines                     A -> B 0.5
       printed                         what MATLAB, R or SymPy prints
       source_code, statements, lists  np.array([[1, 2], [3, 4]])
       delimited                       1 2; 3 4, or CSV

   Each of them cuts the text into rows of cells, which are still text. If the text cannot be read as it stands,
   `question` looks for a matrix among its words, and `exponents` for the power that they ask for.
2. `table` takes rows that may hold more than entries. `captions` leaves out titles and footnotes, `labelled` finds
   the state names, `margins` leaves out remarks and totals, and `matching` pairs columns with rows by name. A table
   of arrows goes to `arrow_tables` and `arrows`. All of these ask `cells` what a cell looks like.
3. `square` checks that the cells are a square, and has `number_marks` say what their commas may mean.
4. `expression` reads each cell, which `tokens` has cut into numbers, names and operators, as an exact value.
5. `scaling` applies any factor or transpose outside the brackets, and `floats` turns 0.3333333333333333 into 1/3.

A file goes through `files`, and then either `encoding` to step 1 or `workbook` to step 2. A recurrence or a vector
goes through `recurrences` or `vectors` to step 4. `spelling` goes the other way, from cells to text.
What is asked of the matrix, such as A^5 - 3A, is respelt by `function_marks` and read by `matrix_function`, with
`dots` for a sum like A + … + A^n. `operations` names what is not worked out, such as the trace, for all the readers.

Where a step has a choice, it tries each way (see `attempts`). Two different matrices are an error; none is guessed.
"""
