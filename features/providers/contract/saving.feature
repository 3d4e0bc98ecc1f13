Feature: Saving to a provider

  Background:
    Given a provider with empty storage
    And the provider can save

  Scenario Outline: <setting> comes back as <value>
    Given store A opens
    When store A saves "<setting>" as <value>
    And store B opens
    Then store B reads "<setting>" as <value>
    And store B has no problems

    Examples:
      | setting     | value                                  |
      | string      | ""                                     |
      | string      | "  "                                   |
      | string      | "<a b=\"c\">&amp;]]\u003e 'ü' 😀"      |
      | string      | "one\r\\ntwo\\nthree\r\t\u0001"      |
      | boolean     | false                                  |
      | int64       | "-9223372036854775808"                 |
      | double      | 0.30000000000000004                    |
      | double      | "NaN"                                  |
      | decimal     | "1.50"                                 |
      | dateTime    | "2020-03-04T05:06:07.1234567Z"         |
      | duration    | "P1DT0.0000001S"                       |
      | guid        | "0f8fad5b-d9cb-469f-a165-70867728950e" |
      | url         | "https://example.com/?a=1&b=2"         |
      | bytes       | "AQID"                                 |
      | enumeration | "dark"                                 |
      | array       | []                                     |
      | array       | ["a", "", " ", "b, c"]                 |
      | dictionary  | {"__proto__": 1, "a.b": 2}             |
      | record      | {"x": -1, "label": "<b>"}              |
      | nullable    | null                                   |
      | nullable    | ""                                     |
      | nullable    | "null"                                 |
      | token       | 1234                                   |

  Example: A save leaves what another store has saved
    Given store A opens
    And store B opens
    When store A saves "port" as 9090
    And store B saves "string" as "from B"
    And store C opens
    Then store C reads "port" as 9090
    And store C reads "string" as "from B"

  Example: A reset removes one value
    Given store A opens
    And store A saves "port" as 9090
    And store A saves "string" as "kept"
    When store A resets "port"
    And store B opens
    Then store B reads "port" as 8080
    And store B reads "string" as "kept"

  Example: An unusable value stays until its own setting is saved
    Given its storage holds "port" as the text "12abc"
    And store A opens
    When store A saves "string" as "other"
    Then store A reports "port" as its only problem
    When store A saves "port" as 9090
    Then store A has no problems

  Example: A save replaces an entry that is spelt in another letter case
    Given its storage holds "PORT" as the text "1"
    And store A opens
    When store A saves "port" as 9090
    And store B opens
    Then store B reads "port" as 9090

  Example: Instances are kept apart
    Given store A opens the instance "left"
    When store A saves "port" as 9090
    And store B opens the instance "right"
    And store C opens the instance "left"
    Then store B reads "port" as 8080
    And store C reads "port" as 9090
