version: "2"

run:
  build-tags: [node, chromium, slurm, lemon, privileged]

linters:
  default: standard
  enable:
    - copyloopvar
    - durationcheck
    - errorlint
    - gocritic
    - intrange
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
  settings:
    nolintlint:
      require-explanation: true
      require-specific: true
    revive:
      enable-default-rules: true
      rules:
        - name: exported
          arguments: [disable-stuttering-check]
        # Exhausting a channel or an iterator needs no body.
        - name: empty-block
          disabled: true
  exclusions:
    paths: [node_modules]
    # Closing a file that was only read, printing to a terminal, and removing
    # a temporary file have no failure worth handling.
    presets: [std-error-handling]

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
