@interop @chromium
Feature: Results

  Rule: A result says what happened, in place

    Background:
      Given the sample shop has run, with the formatter writing "docs.html"
      And the reader opens "docs.html#checkout/paying"

    Example: Each row has its own, and a failure shows its step, message and diff
      Then the rows are:
        | paid | result |
        | 10   | Passed |
        | 20   | Failed |
      And the page shows `Then paying 20 for 7 gives 12 in change…Expected values to be strictly deep-equal`
      And the diff removes "13" and adds "12"

    Example: Attachments follow their step
      Then the page shows `the receipt is:…Log Printed from receipts`
      And the page shows a picture 90 pixels wide

    Example: Retried, skipped and not-run scenarios do not look passed
      Then the page shows `slow to wake ↻ Passed on retry…Another attempt: failed`
      And the page shows `A gift receipt » Skipped`
      And the page shows `A refund to a card @bank – Not run here…Run it with npm run test:bank`

  Rule: Any Cucumber's results are shown

    Example: The compatibility kit
      Then every sample of the compatibility kit shows the totals of its messages

  Rule: A scoped step leads to the binding that ran

    Example: The bookshop's two kinds of customer
      Given a copy of the example "bookshop"
      When I run `cucumber-js`
      And the reader opens "reports/index.html#ordering/prices"
      And the reader follows "a customer walks in"
      Then the dialog shows `steps/shop.js:…for any scenario…discount = 0;`
      When the reader opens "reports/index.html#ordering/members"
      And the reader follows "a customer walks in"
      Then the dialog shows `steps/members.js:…for @member…discount = 0.1;`
