@interop @dotnet
Feature: The same answers as System.Linq
  A C# program runs seeded random pipelines on .NET 10. Each has a source, up to four operators and an answer, with keys
  that are numbers, NaN, nulls, bigints, strings, dates, tuples and records.

  Example: No operator is forgotten
    Then every operator of System.Linq is in the README's table, and in the pipelines unless it is one of AsEnumerable and LongCount

  Example: Results and errors agree
    Then 20,000 random pipelines over arrays end as in .NET, both at once and awaited

  Example: So does the order of every read, callback, result, error and close
    Callbacks throw at random here. Each C# operator is hidden from the next, because .NET skips some callbacks when it
    recognises the operator before.

    Then 20,000 random pipelines with every event traced end as in .NET, both at once and awaited
