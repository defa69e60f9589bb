"""The way of a request from the page to its handler and back.

A *channel* is one kind of question with one answer, such as a frame. A *job* is long work that reports its progress.
Read the files in the order in which a request meets them:

1. `guards.py` refuses foreign hosts and oversized requests.
2. `channels.py` receives a channel's request, and `triage.py` decides where it is answered and when it is stopped.
   `overtime.py` has the words for a request that took too long.
3. `jobs.py` receives a job's request, and queues work for the workers. Each of those runs `work.py`.
4. `request.py` checks the fields that a handler reads, and `replies.py` turns its answer or its error into JSON.
5. `game_cache.py` keeps games and their results, in the caches of `cache.py`, weighed by `footprints.py`.

`assets.py` serves the scripts and styles. The other files hold what the handlers of several panels share.
"""
