Feature: Example services

  Example: A long job reports its progress
    Given a copy of the example "progress"
    When the service terminal runs `jiti service.ts`
    Then the service terminal shows its address, which is now $ADDRESS
    When I run `jiti client.ts $ADDRESS 100000`
    Then it prints:
      """
      25%
      50%
      75%
      100%
      There are 9592 primes below 100000.
      """

  Example: Every client that registers gets the ticks
    Given a copy of the example "ticker"
    When the service terminal runs `jiti service.ts`
    Then the service terminal shows its address, which is now $ADDRESS
    When the first terminal runs `jiti client.ts $ADDRESS`
    And the second terminal runs `jiti client.ts $ADDRESS`
    Then the first terminal shows `heard by 2`
    And the second terminal shows `heard by 2`
    When I press Ctrl+C in the first terminal
    Then the second terminal shows `heard by 2…heard by 1`

  Example: A monitor shows a service's status, hears of its shutdown and reconnects
    Given a copy of the example "monitor"
    And I run `sed -i "s/backup-agent/backup-agent-$$/" App.config`
    When the monitor terminal runs `jiti monitor.ts`
    And the agent terminal runs `jiti agent.ts`
    Then the monitor terminal shows `Waiting for the agent.…Connected.…Copied file`
    When I press Ctrl+C in the agent terminal
    Then the program in the agent terminal ends well
    When the agent terminal runs `jiti agent.ts`
    Then the monitor terminal shows `The agent is shutting down.…Waiting for the agent.…Connected.…Copied file`

  Example: A second copy of an app hands a large file to the first
    Given a copy of the example "one-instance"
    When the first terminal runs `jiti viewer.ts`
    Then the first terminal shows `This is the first viewer.`
    When I run `head -c 50000000 /dev/zero > large.bin && sha256sum large.bin && jiti viewer.ts large.bin`
    Then it prints `ab46920a3bcd0891…The first viewer has large.bin in tab 1.`
    And the first terminal shows `Opened large.bin: 50000000 bytes, SHA-256 ab46920a3bcd0891`
