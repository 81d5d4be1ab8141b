JOBS: dict = {}
