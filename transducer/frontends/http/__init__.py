"""`greffe serve`: LanguageTool's HTTP API, and the page.

Start with `app.py`, which lists the routes. `api.py` answers the API, and `uploads.py` the documents of the page. Both
check through the `Service`, which shares a `Pool` of worker processes among requests. What runs in a worker is in
`jobs.py`, `upload_jobs.py`, `trees.py` and `rule_pages.py`. The page's own files are in `page/`.
"""
