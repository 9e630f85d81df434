# Checks each merge request, and tells its reviewers what it means.
# With RAMSFILE_COMMENT_TOKEN (a project token with the api scope), the diff is also kept in one comment.
# The site is published only if the variable RAMSFILE_PUBLISH is "true". Restrict who may see Pages first.
workflow:
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH

variables:
  GIT_DEPTH: "0"

default:
  image: python:3.11
  before_script:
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

diff:
  stage: test
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  script:
    - ramsfile diff "$CI_MERGE_REQUEST_DIFF_BASE_SHA" HEAD
    - ramsfile diff "$CI_MERGE_REQUEST_DIFF_BASE_SHA" HEAD --format markdown > ramsfile-diff.md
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
  before_script: []
  script:
    - |
      python - <<'PYTHON'
      import json, os, urllib.request

      project = f"{os.environ['CI_API_V4_URL']}/projects/{os.environ['CI_MERGE_REQUEST_PROJECT_ID']}"
      notes = f"{project}/merge_requests/{os.environ['CI_MERGE_REQUEST_IID']}/notes"
      headers = {"PRIVATE-TOKEN": os.environ["RAMSFILE_COMMENT_TOKEN"], "Content-Type": "application/json"}

      def call(method, url, data=None):
          with urllib.request.urlopen(urllib.request.Request(url, data, headers, method=method)) as response:
              return json.load(response)

      earlier = call("GET", f"{notes}?sort=asc&per_page=100")
      ours = [note["id"] for note in earlier if note["body"].startswith("<!-- ramsfile-diff -->")]
      with open("ramsfile-diff.md", encoding="utf-8") as diff:
          body = json.dumps({"body": diff.read()}).encode()
      call("PUT" if ours else "POST", f"{notes}/{ours[0]}" if ours else notes, body)
      PYTHON

pages:
  stage: deploy
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH && $RAMSFILE_PUBLISH == "true"
  script:
    - ramsfile build --output public
  artifacts:
    paths: [public]
