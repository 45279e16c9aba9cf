"""Self-study: problems, the questions that they are cut into, marking, lessons and progress.

A **task** is a list of **stages** of one kind of part, and a **problem** is a task on one matrix.
Each stage is a `Question`, which holds its `Answer` and may break into smaller questions.
A lesson is prose around the same questions.

The server reads `tasks`, `cards`, `work` and `progress`, so those need no SymPy.
"""
