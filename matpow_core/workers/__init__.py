"""The app's algebra runs in worker processes, each of which can be killed alone.

A page names a function through `remote`. The call travels as a `job.Job` to the `pool`, which answers from its `cache`
or hands it to a `worker.Worker`, at whose far end `process` runs it. Only that far end imports SymPy.

The executors of the standard library and of loky cannot stop one job without breaking the others,
and `multiprocessing` would run the app's script again in each child.
"""
