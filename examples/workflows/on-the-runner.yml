name: RF exposure

on:
  pull_request:
    # A pull request that is pointed at another branch sends only "edited".
    types: [opened, synchronize, reopened, edited, labeled, unlabeled]
  merge_group:
  push:
    branches: [main]

permissions:
  contents: read
  pull-requests: write

# Runs of one pull request take turns, so that an older one cannot overwrite the comment.
concurrency:
  group: mpe-gate-${{ github.event.pull_request.number || github.sha }}

jobs:
  mpe-gate:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: OWNER/mpe-gate@v1
        with:
          accept-label: rf-reviewed
