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
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          lfs: true
          submodules: recursive  # a private one needs a `token` here that may read it
          persist-credentials: false
      - name: Fetch the earlier versions of files in Git LFS, for the diff and the history
        env:
          TOKEN: ${{ github.token }}
        run: |
          if git grep -q filter=lfs -- '*.gitattributes'; then
            git -c "credential.$GITHUB_SERVER_URL.helper=!f() { echo username=x-access-token; echo password=\$TOKEN; }; f" \
              lfs fetch --all origin HEAD || echo "::warning::Some earlier versions of files in Git LFS were not fetched."
          fi
      - uses: actions/setup-python@v7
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
      - uses: actions/upload-artifact@v7
        if: github.event_name == 'pull_request'
        with:
          name: ramsfile-diff
          path: ${{ runner.temp }}/diff.md
          overwrite: true
          retention-days: 1
      - name: Check, with all findings in the job summary
        run: ramsfile check --format github
      - name: Compare the figures with the source code, where a document has a `source`
        run: ramsfile measure --check
      - name: Build the site
        if: github.event_name == 'push' && vars.RAMSFILE_PUBLISH == 'true'
        run: ramsfile build --output "$RUNNER_TEMP/site"
      - uses: actions/upload-pages-artifact@v5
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
      - uses: actions/download-artifact@v8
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
        uses: actions/deploy-pages@v5
