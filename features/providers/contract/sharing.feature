Feature: Sharing a provider between stores

  Background:
    Given a provider with empty storage

  Example: Updates from two stores all count
    Given the provider can update
    And store A opens
    And store B opens
    When stores A and B each add 1 to "port" 10 times at once
    And store C opens
    Then store C reads "port" as 8100

  Example: A watching store sees another's save
    Given the provider can watch
    And the provider can save
    And store A opens and watches
    And store B opens
    When store B saves "port" as 9090
    Then store A soon reads "port" as 9090

  Example: A watching store sees a change made behind its back
    Given the provider can watch
    And store A opens and watches
    When its storage holds "port" as the text "9090"
    Then store A soon reads "port" as 9090
