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
  id-token: write

# Runs on main take turns too, so that an older commit is not published over a newer one.
concurrency:
  group: mpe-gate-${{ github.ref }}

jobs:
  mpe-gate:
    runs-on: ubuntu-latest
    env:
      # A fork's pull request gets no OIDC token, so it is checked on the runner.
      FORK: ${{ github.event_name == 'pull_request' && github.event.pull_request.head.repo.full_name != github.repository }}
    steps:
      - uses: actions/checkout@v5
      - if: env.FORK != 'true'
        uses: aws-actions/configure-aws-credentials@v5
        with:
          aws-region: ${{ vars.MPE_GATE_REGION }}
          role-to-assume: ${{ github.event_name == 'push' && vars.MPE_GATE_PUBLISH_ROLE || vars.MPE_GATE_CHECK_ROLE }}
      - uses: OWNER/mpe-gate@v1
        with:
          endpoint: ${{ env.FORK != 'true' && vars.MPE_GATE_ENDPOINT || '' }}
          publish: ${{ github.event_name == 'push' }}
          id-prefix: ${{ vars.MPE_GATE_ID_PREFIX }}
          accept-label: rf-reviewed
          exhibit-dir: exhibits
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: exhibits
          path: exhibits
