.rf-exposure:
  image: node:24
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  variables:
    GIT_SUBMODULE_STRATEGY: recursive
  before_script:
    - npm install --global git+https://github.com/OWNER/mpe-gate.git#v1
    # The first is set only in a merged-results pipeline.
    - export BASE="${CI_MERGE_REQUEST_TARGET_BRANCH_SHA:-$CI_MERGE_REQUEST_DIFF_BASE_SHA}"

# Fails whatever no reviewer could accept, such as a breach of a limit.
rf-exposure:
  extends: .rf-exposure
  script:
    - mpe-gate check --base "$BASE" --fetch --format codequality --output rf-quality.json || true
    - mpe-gate check --base "$BASE" --fetch --accept-relaxed --format junit --output rf-exposure.xml
  artifacts:
    when: always
    reports:
      codequality: rf-quality.json
      junit: rf-exposure.xml

# Writes a pipeline that passes at once, or that waits for a reviewer where the change relaxes something.
rf-relaxations:
  extends: .rf-exposure
  needs: [rf-exposure]
  script:
    - if mpe-gate check --base "$BASE" --fetch; then when=on_success; else when=manual; fi
    - |
      cat > rf-review.yml <<END
      accept-relaxations:
        rules: [{ when: $when, allow_failure: false }]
        script: [echo Accepted]
      END
    # Protect this environment, so that only reviewers can start the job.
    - |
      [ "$when" != manual ] || echo '  environment: rf-review' >> rf-review.yml
  artifacts:
    paths: [rf-review.yml]

rf-review:
  needs: [rf-relaxations]
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  trigger:
    include: [{ artifact: rf-review.yml, job: rf-relaxations }]
    strategy: depend
