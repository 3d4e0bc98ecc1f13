Feature: Every provider passes the same features
  The features under **What every provider does** run here on each provider that Keelson ships. The conf
  provider runs them in place.

  Scenario Outline: The <provider> provider
    When the provider features run on the <provider> provider
    Then it prints `<summary>`

    Examples: The environment cannot save, update or watch
      | provider    | summary                             |
      | memory      | 35 scenarios (35 passed)            |
      | dotnet      | 35 scenarios (35 passed)            |
      | service     | 35 scenarios (35 passed)            |
      | environment | 35 scenarios (31 skipped, 4 passed) |

    @interop @postgres
    Examples: On a real PostgreSQL, which the service then stores in too
      | provider | summary                  |
      | postgres | 35 scenarios (35 passed) |
      | service  | 35 scenarios (35 passed) |
