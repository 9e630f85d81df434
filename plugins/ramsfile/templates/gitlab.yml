# Checks each merge request, and tells its reviewers what it means.
# With RAMSFILE_COMMENT_TOKEN (a project token with the api scope), the diff is also kept in one comment.
# The site is published only if the variable RAMSFILE_PUBLISH is "true". Restrict who may see Pages first.
workflow:
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH

variables:
  GIT_DEPTH: "0"
  GIT_SUBMODULE_STRATEGY: recursive
  GIT_SUBMODULE_FORCE_HTTPS: "true"  # so that the job's token can fetch them

default:
  image: python:3.11
  before_script:
    # The runner fetches only the present versions of files in Git LFS. The diff and the history need the earlier ones too.
    - |
      if git grep -q filter=lfs -- '*.gitattributes'; then
        git lfs version || { apt-get update -q && apt-get install -qy git-lfs; }
        git lfs install --local --skip-repo
        git lfs pull
        git lfs fetch --all origin HEAD || echo "Some earlier versions of files in Git LFS were not fetched."
      fi
    - |
      if ! grep -Eq '^[^#[:space:]]' ramsfile-requirements.txt; then
        echo "Say in ramsfile-requirements.txt where ramsfile is installed from."
        exit 1
      fi
      python -m pip install --requirement ramsfile-requirements.txt

check:
  stage: test
  script:
    - ramsfile check
    - ramsfile measure --check  # passes if no document has a `source`

diff:
  stage: test
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  script:
    # In a merged-results pipeline, HEAD also holds what the target branch has gained. Only then is the first variable set.
    - |
      base=${CI_MERGE_REQUEST_TARGET_BRANCH_SHA:-$CI_MERGE_REQUEST_DIFF_BASE_SHA}
      ramsfile diff "$base" HEAD
      ramsfile diff "$base" HEAD --format markdown > ramsfile-diff.md
  artifacts:
    expose_as: ramsfile diff
    paths: [ramsfile-diff.md]

comment:
  stage: test
  needs: [diff]
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event" && $RAMSFILE_COMMENT_TOKEN
  variables:
    GIT_STRATEGY: none
    GIT_SUBMODULE_STRATEGY: none
  before_script: []
  script:
    - |
      python - <<'PYTHON'
      import json, os, urllib.request

      project, request = os.environ["CI_MERGE_REQUEST_PROJECT_ID"], os.environ["CI_MERGE_REQUEST_IID"]
      notes = f"projects/{project}/merge_requests/{request}/notes"
      headers = {"PRIVATE-TOKEN": os.environ["RAMSFILE_COMMENT_TOKEN"], "Content-Type": "application/json"}

      def call(method, path, data=None):
          url = f"{os.environ['CI_API_V4_URL']}/{path}"
          with urllib.request.urlopen(urllib.request.Request(url, data, headers, method=method)) as response:
              return json.load(response), response.headers.get("X-Next-Page")

      def earlier_note():
          # Anyone can write the marker, and could edit that note afterwards.
          me, _ = call("GET", "user")
          page = "1"
          while page:
              found, page = call("GET", f"{notes}?sort=asc&per_page=100&page={page}")
              for note in found:
                  if note["body"].startswith("<!-- ramsfile-diff -->") and note["author"]["id"] == me["id"]:
                      return note
          return None

      with open("ramsfile-diff.md", encoding="utf-8") as diff:
          body = json.dumps({"body": diff.read()}).encode()
      if note := earlier_note():
          call("PUT", f"{notes}/{note['id']}", body)
      else:
          call("POST", notes, body)
      PYTHON

pages:
  stage: deploy
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH && $RAMSFILE_PUBLISH == "true"
  script:
    - ramsfile build --output public
  artifacts:
    paths: [public]
