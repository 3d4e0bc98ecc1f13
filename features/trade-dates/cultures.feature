Feature: Dates as each country writes them
  03/04/2012 is in April in London and in March in New York. Dates are read and written by a named culture, never by
  the computer's own. Inside a program a day is always ISO text, such as 2012-04-03.

  Rule: A culture writes a date, and reads it back

    Scenario Outline: A <style> date in <culture>
      Then 2012-04-03 is written in <culture>, <style>, as "<text>"

      Examples:
        | culture | style  | text               |
        | en-GB   | short  | 03/04/2012         |
        | en-US   | short  | 04/03/2012         |
        | de-DE   | short  | 03.04.2012         |
        | ja-JP   | short  | 2012/04/03         |
        | th-TH   | short  | 03/04/2012         |
        | en-US   | medium | Apr 3, 2012        |
        | de-DE   | long   | 3. April 2012      |
        | es-ES   | long   | 3 de abril de 2012 |
        | zh-CN   | long   | 2012年4月3日       |

    Scenario Outline: <culture> also reads <text>
      When "<text>" is read in <culture>
      Then the result is "2012-04-03"

      Examples:
        | culture | text                   |
        | en-US   | 2012-04-03             |
        | de-DE   | 20120403               |
        | en-GB   | 3/4/12                 |
        | en-GB   | Tuesday 3rd April 2012 |
        | es-ES   | mar, 3 abr 2012        |
        | ar-EG   | ٣/٤/٢٠١٢               |

  Rule: A date that does not exist is an error

    Scenario Outline: <text> is no date in en-GB
      When "<text>" is read in en-GB
      Then it fails with "invalid-date", saying `"<text>" is not a <what>…23/10/2012 (en-GB)`

      Examples:
        | text                 | what      |
        | 31/02/2012           | real date |
        | 29/02/2013           | real date |
        | 10/23/2012           | real date |
        | Monday 3 April 2012  | real date |
        | 24-26 Dec            | date      |
        | 03/04/201            | date      |
        | 03/04/2012 or later  | date      |
        | 2012-04-03T23:00:00Z | date      |

  Rule: With no culture, only a date that can mean one day is read

    Example: Both readings are offered
      When "03/04/2012" is read with no culture
      Then it fails with "ambiguous-date", saying `could be 3 April 2012 (2012-04-03) or 4 March 2012 (2012-03-04)`

    Scenario Outline: <text> leaves no doubt
      When "<text>" is read with no culture
      Then the result is "2012-10-23"

      Examples:
        | text         |
        | 2012-10-23   |
        | 23/10/2012   |
        | Oct 23, 2012 |

    Example: No order makes 31/02/2012 a date
      When "31/02/2012" is read with no culture
      Then it fails with "invalid-date", saying `"31/02/2012" is not a real date`

    Example: Nor does a culture that puts the year first settle this
      When "23-Oct-12" is read in en-CA
      Then it fails with "ambiguous-date", saying `could be 12 October 2023 (2023-10-12) or 23 October 2012`

    Example: A two-digit year could be the day
      When "23/10/12" is read with no culture
      Then it fails with "ambiguous-date", saying `does not show which number is the year`

    Scenario Outline: The unknown culture <culture> is not replaced by another
      When "03/04/2012" is read in <culture>
      Then it fails with "invalid-argument", saying `"<culture>" is not a known culture`

      Examples:
        | culture |
        | xx-YY   |
        | en-XY   |
        | en_GB   |
