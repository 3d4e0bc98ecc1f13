@interop @chromium
Feature: Reading it like a book

  Background:
    Given the sample shop has run, with the formatter writing "docs.html"

  Rule: Folders are chapters, opened by their README.md and ordered by their .nav

    Example: The front page says what the product is, and how healthy
      When the reader opens "docs.html"
      Then the page shows `Corner shop Sells fruit.…2 of 7 scenarios passed…2 failed…1 passed on retry…1 skipped…1 not run here`
      And the contents list `At the till…Browsing`

    Example: From a chapter to a feature, whose rules are sections
      When the reader opens "docs.html"
      And the reader follows "At the till"
      Then the page shows `At the till…How a sale ends.`
      When the reader follows "Next"
      Then the page shows `Paying…A customer pays once.…The change is exact…Every sale has a receipt`
      And the doc string "total" is highlighted

  Rule: Under the tag @side-by-side, two doc strings stand beside each other where there is room

    Scenario Outline: With <tag>, on a screen <width> pixels wide
      Given the file "features/greeting.feature":
        """gherkin
        <tag>
        Feature: Greeting
          Example: In two languages
            Given this English:
              ```
              Good morning
              ```
            And this French:
              ```
              Bonjour
              ```
            And this German:
              ```
              Guten Morgen
              ```
        """
      And the reader prefers light colours, on a screen <width> pixels wide
      When the site is made from ["features"]
      And the reader opens "docs.html#greeting"
      Then the doc string "Bonjour" is <place> "Good morning"
      And the doc string "Guten Morgen" is below "Good morning"

      Examples:
        | tag           | width | place  |
        | @side-by-side | 1400  | beside |
        | @side-by-side | 400   | below  |
        | @another      | 1400  | below  |

  Rule: A link is made of names, so it survives inserted lines

    Scenario Outline: A link to a <part>
      When I run `sed -i '1i # A new line' features/checkout/paying.feature`
      And the site is made from ["features"]
      And the reader opens "docs.html#checkout/paying/<link>"
      Then the marked part shows `<text>`
      And the marked part is in view

      Examples:
        | part     | link                                          | text                     |
        | rule     | every-sale-has-a-receipt                      | Every sale has a receipt |
        | scenario | every-sale-has-a-receipt/a-refund-to-a-card   | the bank is told         |
        | row      | the-change-is-exact/paying-with-a-note/20-7-12 | 20 7 12                 |

  Rule: The manual leads to the code

    Example: A step opens its definition
      When the reader opens "docs.html#checkout/paying"
      And the reader follows "the terminal answers"
      Then the dialog shows `steps.mjs:…Then('the terminal answers', () => assert.ok(++wakings > 1`

    Example: The glossary lists the steps, with their uses and the unused ones
      When the reader opens "docs.html"
      And the reader follows "Step glossary"
      Then the page shows `Used (6) an open till…1 use…Unused (2) 1 scenario did not run here…a step that nobody uses`

    Example: Each package shows its coverage
      Given the file "till/package.json" holds `{ "name": "@shop/till" }`
      And the file "coverage.json" holds `{ "till/a.js": { "lines": { "covered": 2, "total": 2 } }, "till/b.js": { "lines": { "covered": 0, "total": 1 } } }`
      When I run `keelson docs --coverage coverage.json --out docs.html`
      And the reader opens "docs.html"
      Then the page shows `Line coverage @shop/till 66.6%`
