Feature: When the service is unreachable
  The provider keeps a copy of the last values that the service gave it.

  Background:
    Given the settings "proxy":
      | name    | scope       | type                          | default | options      |
      | port    | user        | int32({ min: 1, max: 65535 }) | 8080    |              |
      | host    | user        | string()                      | ''      |              |
      | context | application | string()                      | 'live'  |              |
      | token   | user        | string()                      | ''      | secret: true |
    And they are shared through a service
    And Grace's console saves "context" as 'test'
    And Ada's laptop saves "port" as 9090

  Example: The app starts from its copy, and says that it is stale
    Given the service stops
    When Ada's laptop opens the settings
    Then Ada's laptop reads "port" as 9090
    And Ada's laptop reads "context" as 'test'
    And the only problem is "stale", saying `an offline copy from 20…may be out of date. The settings service at http://127.0.0.1:… is unreachable.`
    And only their owner can read the files under "Ada-s-laptop"

  Example: A save fails clearly, and stays pending
    Given the service stops
    And Ada's laptop opens the settings
    When Ada's laptop saves "host" as 'proxy.example'
    Then it fails with "unreachable", saying `is unreachable…Check the address, and that the host is running. Nothing was stored.`
    And the unsaved settings are ['host']
    When the service starts again
    And Ada's desktop saves "port" as 3128
    And Ada's laptop saves "token" as 'a'
    Then Ada's laptop reads "port" as 3128
    And there are no problems
    When Ada's desktop opens the settings
    Then Ada's desktop reads "host" as 'proxy.example'

  Example: A watching app learns that it is stale, and catches up by itself
    Given Ada's laptop opens the settings with { watch: true }
    When the service stops
    Then the only problem is "stale", saying `may be out of date`
    When the service's file for Ada is changed by `(text) => text.replace('"port": 9090', '"port": 3128')`
    And the service starts again
    Then Ada's laptop soon reads "port" as 3128
    And there are no problems

  Example: A save that gets no answer may have been stored
    Given `providerOptions` is `{ timeout: 500 }`
    And Ada's laptop opens the settings
    And the service stops
    And in its place a server answers with `() => {}`
    When Ada's laptop saves "port" as 3128
    Then it fails with "unreachable", saying `No answer came…The change may have been stored.`
    And the unsaved settings are ['port']

  Example: It catches up even where notices never get through
    Given the service stops
    And the service starts again with `{ storage: { ...fileStorage('data'), watch: async () => {} } }`
    And Ada's desktop opens the settings with { watch: true }
    When the service stops
    Then the only problem is "stale", saying `may be out of date`
    When the service's file for Ada is changed by `(text) => text.replace('"port": 9090', '"port": 3128')`
    And the service starts again
    Then Ada's desktop soon reads "port" as 3128

  Scenario Outline: A copy that is <state> is not used, and is made again
    Given the service stops
    And the offline copy in "Ada-s-laptop" is changed by `<change>`
    When Ada's laptop opens the settings
    Then it fails with "unreachable", saying `The offline copy…Ada-s-laptop…cannot be used: <cause>`
    When the service starts again
    And Ada's laptop opens the settings
    And the service stops
    And Ada's laptop opens the settings
    Then Ada's laptop reads "port" as 9090

    Examples:
      | state             | change                                             | cause                   |
      | cut off           | (text) => text.slice(0, -9)                        | the file is cut off     |
      | of another format | (text) => text.replace('"format":1', '"format":2') | it is not in the format |
      | missing a part    | (text) => text.replace(/\[.*\]/, '[null]')         | it is not in the format |

  Example: With no copy the app does not start, as it would lack the application values
    Given the service stops
    When Ada's desktop opens the settings
    Then it fails with "unreachable", saying `There is no offline copy to start from`

  Scenario Outline: A copy belongs to its user, whatever token they have now: <user>
    Given `providerOptions` is `await Promise.resolve({ offlineFolder: 'Ada-s-laptop', token: await tokenFor('<user>', { lifetime: 60 }) })`
    And the service stops
    When Ada's desktop opens the settings
    Then <outcome>

    Examples:
      | user | outcome                                               |
      | Ada  | Ada's desktop reads "port" as 9090                    |
      | Bob  | it fails with "unreachable", saying `no offline copy` |

  Scenario Outline: <what> counts as unreachable
    Given the service stops
    And in its place a server answers with `<answer>`
    And `providerOptions` is `{ timeout: 200 }`
    When Ada's laptop opens the settings
    Then the only problem is "stale", saying `<reason>`

    Examples:
      | what                 | answer                                                                        | reason                   |
      | Silence              | () => {}                                                                      | No answer came in 200 ms |
      | A proxy's error      | (_, response) => response.writeHead(502).end()                                | 502                      |
      | A hotel's login page | (_, response) => response.setHeader('content-type', 'text/html').end('<p>Hi') | text/html                |

  Example: A refused token is an error, and no reason to use the copy
    Given `providerOptions` is `await Promise.resolve({ token: await tokenFor('Ada', { lifetime: -5 }) })`
    When Ada's laptop opens the settings
    Then it fails with "unauthorized", saying `The token has expired.`
