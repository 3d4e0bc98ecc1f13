Feature: Loading from a provider

  Background:
    Given a provider with empty storage

  Example: Empty storage gives the defaults
    When store A opens
    Then store A reads "port" as 8080
    And store A has no problems

  Example: A stored value is converted to its type
    Given its storage holds "port" as the text "9090"
    When store A opens
    Then store A reads "port" as 9090
    And store A explains "port" by the provider, over the default

  Example: An unusable value costs only that value
    Given its storage holds "port" as the text "12abc"
    And its storage holds "string" as the text "kept"
    When store A opens
    Then store A reads "port" as 8080
    And store A reads "string" as "kept"
    And store A reports "port" as its only problem

  Example: A reload sees what has changed
    Given store A opens
    And its storage holds "port" as the text "9090"
    When store A reloads
    Then store A reads "port" as 9090
