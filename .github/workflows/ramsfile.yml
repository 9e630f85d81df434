# Checks each pull request, and tells its reviewers what it means.
# The site is published only if the repository variable RAMSFILE_PUBLISH is "true". GitHub Pages is public on most plans.
name: ramsfile

on:
  pull_request:
  push:
    branches: [main, master]

permissions: {}

concurrency:
  group: ramsfile-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  check:
    runs-on: ubuntu-latest
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Install ramsfile
        run: |
          if ! grep -Eq '^[^#[:space:]]' ramsfile-requirements.txt; then
            echo "::error file=ramsfile-requirements.txt::Say in this file where ramsfile is installed from."
            exit 1
          fi
          python -m pip install --requirement ramsfile-requirements.txt
      - name: Compare with the base branch
        if: github.event_name == 'pull_request'
        run: |
          base=$(git merge-base "origin/$GITHUB_BASE_REF" HEAD)
          ramsfile diff "$base" HEAD --format markdown > "$RUNNER_TEMP/diff.md"
          cat "$RUNNER_TEMP/diff.md" >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: github.event_name == 'pull_request'
        with:
          name: ramsfile-diff
          path: ${{ runner.temp }}/diff.md
          overwrite: true
          retention-days: 1
      - name: Check
        run: ramsfile check --format github
      - name: Build the site
        if: github.event_name == 'push' && vars.RAMSFILE_PUBLISH == 'true'
        run: ramsfile build --output "$RUNNER_TEMP/site"
      - uses: actions/upload-pages-artifact@v3
        if: github.event_name == 'push' && vars.RAMSFILE_PUBLISH == 'true'
        with:
          path: ${{ runner.temp }}/site

  # This job may write, so it runs nothing from the pull request. A fork gets no such token: it has the job summary.
  comment:
    needs: check
    if: ${{ !cancelled() && github.event_name == 'pull_request' && github.event.pull_request.head.repo.full_name == github.repository }}
    runs-on: ubuntu-latest
    permissions:
      pull-requests: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: ramsfile-diff
      - name: Post or update the comment
        env:
          GH_TOKEN: ${{ github.token }}
          NUMBER: ${{ github.event.pull_request.number }}
        run: |
          ours='.[] | select(.user.login == "github-actions[bot]" and (.body | startswith("<!-- ramsfile-diff -->"))) | .id'
          id=$(gh api --paginate "repos/$GITHUB_REPOSITORY/issues/$NUMBER/comments" --jq "$ours" | sed -n 1p)
          if [ -n "$id" ]; then
            gh api --silent --method PATCH "repos/$GITHUB_REPOSITORY/issues/comments/$id" --field body=@diff.md
          else
            gh api --silent --method POST "repos/$GITHUB_REPOSITORY/issues/$NUMBER/comments" --field body=@diff.md
          fi

  publish:
    needs: check
    if: github.event_name == 'push' && vars.RAMSFILE_PUBLISH == 'true'
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
