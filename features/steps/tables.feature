# culture: en-GB
Feature: Typed tables
  `listFrom` and `objectFrom` make values from a data table with any Standard Schema, and `compareTable`
  checks actual rows against one. Cells follow the scenario's culture.

  Rule: Cells become what the schema needs

    Scenario Outline: A list, by <library>
      Given the schema `<schema>`
      When a list is made from:
        | Code | Unit price | In stock |
        | 007  | 1,200.5    | True     |
      Then the result is [{ code: "007", unitPrice: 1200.5, inStock: true }]

      Examples:
        | library | schema                                                                                      |
        | Keelson | types.record({ code: types.string(), unitPrice: types.double(), inStock: types.boolean() }) |
        | zod     | z.object({ code: z.string(), unitPrice: z.number(), inStock: z.boolean() })                 |
        | valibot | v.object({ code: v.string(), unitPrice: v.number(), inStock: v.boolean() })                 |
        | arktype | type({ code: "string", unitPrice: "number", inStock: "boolean" })                           |

    Example: One object, written downwards, with an empty cell
      Given the schema `v.object({ Due: v.date(), copies: v.optional(v.number()), id: v.bigint() })`
      When an object is made from:
        | due    | 03/04/2012       |
        | Copies |                  |
        | ID     | 9007199254740993 |
      Then the result is { Due: new Date("2012-04-03"), copies: undefined, id: 9007199254740993n }

    @culture:de-DE
    Example: One object, written across, in German
      Given the schema `types.record({ price: types.decimal(), note: types.nullable(types.string()) })`
      When an object is made from:
        | Price    | Note |
        | 1.000,50 |      |
      Then the result is { price: "1000.50", note: null }

    Example: Schemas that coerce follow the culture too
      Given the schema `z.object({ due: z.coerce.date(), unit_price: z.coerce.number(), paid: z.coerce.boolean() })`
      When a list is made from:
        | Due        | Unit price | Paid  |
        | 03/04/2012 | 1,000      | false |
      Then the result is [{ due: new Date("2012-04-03"), unit_price: 1000, paid: false }]

    Example: Two fields written downwards are not taken for a heading and a row
      Given the schema `z.object({ name: z.string(), born: z.date().optional() })`
      When an object is made from:
        | name | Ann        |
        | born | 03/04/2012 |
      Then the result is { name: "Ann", born: new Date("2012-04-03") }

  Rule: A bad cell is named by row and column

    Scenario Outline: Cells and headings that do not fit
      Given the schema `<schema>`
      When a list is made from:
        | <heading> |
        | 1         |
        | <cell>    |
      Then it fails with "invalid-table", saying `<message>`

      Examples:
        | schema                                    | heading | cell  | message                                                  |
        | z.object({ copies: z.number() })          | Copies  | three | Row 2, column "Copies": "three" must satisfy its schema  |
        | z.object({ copies: z.number().max(5) })   | Copies  | 9     | Row 2, column "Copies": "9"…Too big                      |
        | types.record({ copies: types.int32() })   | Copies  | 1,5   | Row 2, column "Copies": "1,5" is not a number in en-GB   |
        | v.object({ copies: v.optional(v.number()) }) | Copeis | 2 | "Copeis", which is not a field |
        | z.object({ code: z.string().max(4) }) | Code | 1,234 | Row 2, column "Code": "1,234"…Too big |
        | z.object({ copies: z.number() })          | Copeis  | 2     | "Copeis", which is not a field. Use one of: copies       |
        | v.object({ a: v.number(), b: v.number() }) | A      | 2     | The table has no "b"                                     |

  Rule: A comparison shows the missing and extra rows

    Background:
      Given the actual rows [{ title: "Emma", due: "2012-04-03", copies: 1200, id: 1 }, { title: "Dune", due: null, copies: 2, id: 2 }]

    Example: In any order, on the table's columns only
      When they are compared in any order with:
        | Title | Due        | Copies |
        | Dune  |            | 2      |
        | Emma  | 03/04/2012 | 1,200  |
      Then they match

    Example: A row that differs
      When they are compared in any order with:
        | Title | Copies |
        | Dune  | 3      |
        | Emma  | 1,200  |
      Then the error reads:
        """
        The rows differ: 1 missing (-), 1 extra (+).
          | Title | Copies |
        - | Dune  | 3      |
          | Emma  | 1,200  |
        + | Dune  | 2      |
        """

    Example: In order
      When they are compared in order with:
        | Title |
        | Dune  |
        | Emma  |
      Then the error reads:
        """
        The rows differ, or their order does: 1 missing (-), 1 extra (+).
          | Title |
        - | Dune  |
          | Emma  |
        + | Dune  |
        """

    Example: Long numbers, money, and a day for a moment of that day
      Given the actual rows [{ id: 1234567890123456, price: { amount: "5.00", currency: "GBP" }, at: new Date("2012-04-03T12:00Z") }]
      When they are compared in order with:
        | Id               | Price | At         |
        | 1234567890123456 | £5    | 03/04/2012 |
      Then they match

    Example: Text is not read as a number
      Given the actual rows [{ phone: "4412345" }]
      When they are compared in order with:
        | Phone    |
        | +4412345 |
      Then it fails with "table-mismatch", saying `1 missing (-), 1 extra (+)`

    Example: A heading that is no field
      When they are compared in any order with:
        | Author |
        |        |
      Then it fails with "invalid-table", saying `No actual row has a field "Author"`
