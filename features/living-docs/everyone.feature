@interop @chromium
Feature: For every reader

  Background:
    Given the sample shop has run, with the formatter writing "docs.html"

  Rule: It works in light and dark, on a phone and on paper

    Scenario Outline: <colours>, <width> pixels wide
      Given the reader prefers <colours> colours, on a screen <width> pixels wide
      Then these pages fit the screen, and axe-core finds nothing serious in them:
        | docs.html                 |
        | docs.html#checkout/paying |
        | docs.html#browsing/labels |
        | docs.html#~search?q=a     |
        | docs.html#~glossary       |
      And the page is <colours>

      Examples:
        | colours | width |
        | light   | 1280  |
        | dark    | 1280  |
        | light   | 360   |

    Example: The reader's own choice of colours is remembered
      When the reader opens "docs.html"
      And the reader follows "light and dark"
      And the reader opens "docs.html"
      Then the page is dark

    Example: On a phone, the contents open on request
      Given the reader prefers light colours, on a screen 360 pixels wide
      When the reader opens "docs.html"
      Then the contents are hidden
      When the reader follows "Contents"
      And the reader follows "At the till"
      Then the page shows `How a sale ends.`
      And the contents are hidden

    Example: The whole book prints, without its navigation
      When the reader opens "docs.html"
      And the reader follows "All on one page"
      And the reader prints
      Then the page shows `Corner shop…A customer pays once…Labels`
      And the contents are hidden

  Rule: Text stays text

    Example: Markup in names, prose, tags, tables, errors and attachments
      When the reader opens "docs.html#~all"
      Then the page shows `<script>window.ran = true</script>`
      And the page shows `Labels </script><img src=x onerror="window.ran=true">`
      And the page shows `Error: <img src=x onerror=window.ran=true> and <script>window.ran=true</script>`
      And the page shows `text/html <img src=x onerror="window.ran=true">`
      And no script has run from it, and nothing was fetched
