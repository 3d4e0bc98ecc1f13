Feature: Reordering

  Background:
    Given the shelves hold:
      | Title  | Copies |
      | Emma   | 1      |
      | Dune   | 1,200  |
      | Ulysses | 0     |

  Rule: A book is reordered when it runs low

    Example: Below two copies
      Then the books with fewer than 2 copies are:
        | Title   |
        | Ulysses |
        | Emma    |

    Example: Only those that are sold out
      Then the books with fewer than 1 copy are:
        | Title   | Copies |
        | Ulysses | 0      |
