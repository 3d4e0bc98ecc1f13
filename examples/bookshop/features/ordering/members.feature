@member
Feature: Members

  Example: A member pays a tenth less
    Given a customer walks in
    When they order a book at £20.00
    Then they pay £18.00
