Feature: select against selectMany
  Each employee has a list of skills. `select` gives one result for each employee, so asking for skills gives a list of
  lists. `selectMany` runs those lists together.

  Background:
    Given these employees:
      | name   | skills                                     |
      | Deepak | C, C++, Java                               |
      | Karan  | SQL Server, C#, ASP.NET                    |
      | Lalit  | C#, ASP.NET MVC, Windows Azure, SQL Server |

  Rule: select gives one result for each element

    Example: Three employees, three lists
      When I query `from(employees).select((employee) => employee.skills)`
      Then the result is [['C', 'C++', 'Java'], ['SQL Server', 'C#', 'ASP.NET'], ['C#', 'ASP.NET MVC', 'Windows Azure', 'SQL Server']]

  Rule: selectMany gives one result for each item of each list

    Example: One list of ten skills
      When I query `from(employees).selectMany((employee) => employee.skills)`
      Then the result is ['C', 'C++', 'Java', 'SQL Server', 'C#', 'ASP.NET', 'C#', 'ASP.NET MVC', 'Windows Azure', 'SQL Server']

    Example: A result selector pairs each skill with its employee
      When I query:
        """js
        from(employees).selectMany(
          (employee) => employee.skills,
          (employee, skill) => ({ name: employee.name, skill }),
        )
        """
      Then the resulting rows are:
        | name   | skill         |
        | Deepak | C             |
        | Deepak | C++           |
        | Deepak | Java          |
        | Karan  | SQL Server    |
        | Karan  | C#            |
        | Karan  | ASP.NET       |
        | Lalit  | C#            |
        | Lalit  | ASP.NET MVC   |
        | Lalit  | Windows Azure |
        | Lalit  | SQL Server    |

    Example: The one list can be queried further
      When I query `from(employees).selectMany((e) => e.skills).distinct().orderBy((s) => s).take(3)`
      Then the result is ['ASP.NET', 'ASP.NET MVC', 'C']
