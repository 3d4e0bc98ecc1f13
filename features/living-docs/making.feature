Feature: Making the site
  The site is one HTML file. A cucumber-js formatter writes it during a run, and `keelson docs` writes it from
  feature files and from the messages of any Cucumber.

  Rule: It can be made during a run, after one, or without one

    Example: By the formatter, with no path of the machine in it
      Given the sample shop has run, with the formatter writing "docs.html"
      Then the file "docs.html" contains `<title>Corner shop</title>`
      And the file "docs.html" contains `Printed from receipts`
      And the file "docs.html" holds no path of this machine

    Example: From feature files alone
      Given the sample shop
      When I run `keelson docs`
      Then it prints `Wrote reports/docs/index.html: 7 not run`

    Example: From the messages of two shards, with coverage
      Given the sample shop
      And the file "coverage.json" holds `{ "total": { "lines": { "covered": 3, "total": 4 } }, "till.js": { "lines": { "covered": 3, "total": 4 } } }`
      When I run `for n in 1 2; do cucumber-js --shard $n/2 --format message:$n.ndjson > /dev/null; done`
      And I run `keelson docs 1.ndjson 2.ndjson --coverage coverage.json --out site.html`
      Then it prints `Wrote site.html: 2 failed, 1 flaky, 2 passed, 1 skipped, 1 not run`
      And the file "site.html" contains `till.js`

    Example: A file that it did not write is left alone
      Given the sample shop
      And the file "index.html" holds `<p>Mine</p>`
      When I run `keelson docs --out index.html`
      Then it exits with 1, saying `index.html was written or changed by hand`
      And the file "index.html" is unchanged

  Rule: A result belongs to the steps that ran

    Background:
      Given "run.ndjson" is the messages of the compatibility kit sample "minimal"

    Scenario Outline: The feature file has since <change>
      Given the file "samples/minimal/minimal.feature":
        """gherkin
        Feature: minimal
          <line>
          Scenario: cukes
            Given I have <cukes> cukes in my belly
        """
      When the site is made from ["samples", "run.ndjson"]
      Then its totals are <totals>

      Examples:
        | change         | line        | cukes | totals        |
        | gained a line  | # A comment | 42    | { passed: 1 } |
        | changed a step |             | 43    | { notRun: 1 } |

    Example: A failure whose scenario has gained a tag is not counted, but it is reported
      Given the file "samples/minimal/minimal.feature":
        """gherkin
        Feature: minimal
          @web
          Scenario: cukes
            Given I have 42 cukes in my belly
        """
      When someone changes "PASSED" to "FAILED" in "run.ndjson"
      And I run `keelson docs samples run.ndjson`
      Then it prints `1 not run`
      And it warns `Results left out, as their scenarios have changed…: 1 (failed)`

    Example: The run was made in a subfolder, which is reached through a link
      Given the file "web/samples/minimal/minimal.feature":
        """gherkin
        Feature: minimal
          Scenario: cukes
            Given I have 42 cukes in my belly
        """
      And the file "all/README.md" holds `# All`
      And "all/web" is a symbolic link to "../web"
      When the site is made from ["all", "run.ndjson"]
      Then its totals are { passed: 1 }

    Example: Of two runs of one scenario, the worse counts
      Given "other.ndjson" is the messages of the compatibility kit sample "minimal"
      When someone changes "PASSED" to "FAILED" in "other.ndjson"
      And the site is made from ["other.ndjson", "run.ndjson"]
      Then its totals are { failed: 1 }

  Rule: Messages from any Cucumber are read, and broken ones are named

    Background:
      Given "run.ndjson" is the messages of the compatibility kit sample "minimal"

    Example: The compatibility kit
      Then every sample of the compatibility kit gives the totals of its messages

    Example: A newer Cucumber, with a new kind of message and a new status
      When someone changes '{"testStepStarted"' to '{"testStepPondered"' in "run.ndjson"
      And someone changes "PASSED" to "POSTPONED" in "run.ndjson"
      And the site is made from ["run.ndjson"]
      Then its totals are { unknown: 1 }

    Example: A file that is cut off within a line
      When the file "run.ndjson" is cut off
      And the site is made from ["run.ndjson"]
      Then it fails with "malformed-file", saying `run.ndjson:12: this line is cut off`

    Example: A file that is cut off between lines
      When "run.ndjson" loses all after line 10
      And the site is made from ["run.ndjson"]
      Then it fails with "malformed-file", saying `run.ndjson:10: the file is cut off here`

    Example: A message that refers to nothing
      When someone changes '"testCaseId":"' to '"testCaseId":"lost' in "run.ndjson"
      And the site is made from ["run.ndjson"]
      Then it fails with "malformed-file", saying `run.ndjson:8: this testCaseStarted message is incomplete, or refers to one that is missing`

    Example: Paths from another machine
      When someone changes '"status":"PASSED"' to '"status":"FAILED","message":"No /home/ada/db.txt\n    at run (C:\\ci\\work\\steps\\a.js:3:1)"' in "run.ndjson"
      And the site is made from ["run.ndjson"]
      Then the file "docs.html" contains `No ~/db.txt`
      And the file "docs.html" contains `/steps/a.js:3:1`
      And the file "docs.html" does not contain `C:\\ci`

    Example: What only looks like a path or a stack stays in the message
      When someone changes '"status":"PASSED"' to '"status":"FAILED","message":"GET /Users/17/orders\n  at most 100"' in "run.ndjson"
      And the site is made from ["run.ndjson"]
      Then the file "docs.html" contains `GET /Users/17/orders\n  at most 100`

  Rule: Features are read as people save them

    Scenario Outline: French, in <encoding> with Windows line ends
      Given the file "features/café.feature", saved as <encoding>:
        """gherkin
        # language: fr
        Fonctionnalité: Café
          Scénario: Un express
            Soit une tasse propre
        """
      When the site is made from ["features"]
      Then its totals are { notRun: 1 }
      And the file "docs.html" contains `Fonctionnalité`

      Examples:
        | encoding            |
        | UTF-8 with a BOM    |
        | UTF-16LE with a BOM |

    Example: A mistake is reported with its line
      Given the file "features/a.feature":
        """gherkin
        Feature: A
          Scenario: B
            Given c
            Gven d
        """
      When the site is made from ["features"]
      Then it fails with "malformed-file", saying `features/a.feature:4: this is not Gherkin`

    Example: A scenario's link never takes a feature's
      Given the file "features/login.feature" is made by "Feature: Login\nScenario: Errors"
      And the file "features/login/errors.feature" is made by "Feature: Errors"
      When the site is made from ["features"]
      Then the file "docs.html" contains `login/errors~2`
