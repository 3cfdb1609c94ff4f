"""Real processes, forked so that none pays for its imports. Each must open its own connections."""

import multiprocessing

FORK = multiprocessing.get_context("fork")


def together(work, count):
    """The results of `work(number)` in `count` processes that set off at the same moment."""
    start, results = FORK.Barrier(count), FORK.SimpleQueue()

    def run(number):
        start.wait(30)
        results.put(work(number))

    processes = [FORK.Process(target=run, args=(number,), daemon=True) for number in range(count)]
    for process in processes:
        process.start()
    for process in processes:
        process.join(60)
    assert [process.exitcode for process in processes] == [0] * count
    return [results.get() for _ in processes]
