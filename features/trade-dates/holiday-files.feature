# culture: en-GB
Feature: Holidays from a spreadsheet or a mail program
  A desk's holidays are usually kept in a spreadsheet or a shared calendar. Save it as CSV or iCalendar, and name the
  file in the calendar's settings. A file that could be read in two ways is refused, with the line and the remedy.

  Rule: A CSV file is read as the spreadsheet saved it

    Scenario Outline: A sheet with a title and headings, saved as <encoding>
      Given the file "holidays.csv", saved as <encoding>:
        """
        Zürich holidays 2025;;
        ;;
        Day;Date;Holiday
        Monday;28.04.2025;Sechseläuten
        Friday;01.08.2025;"National Day; all day"
        """
      When the desk makes a calendar from "holidays.csv"
      Then the holidays from 01/01/2025 to 31/12/2025 are:
        | date       | name                  |
        | 28/04/2025 | Sechseläuten          |
        | 01/08/2025 | National Day; all day |

      Examples:
        | encoding            |
        | UTF-8 with a BOM    |
        | UTF-16LE with a BOM |

    Scenario Outline: A list of <form>
      Given the file "holidays.csv" is made by '<text>'
      When the desk makes a calendar from "holidays.csv" with <options>
      Then 01/08/2025 is closed for "<name>"

      Examples:
        | form                 | text                                        | options                | name           |
        | dates alone          | 2025-08-01\\n2025-12-25                     | {}                     | Holiday        |
        | tabs and times       | Swiss\\t2025-08-01 00:00:00                 | {}                     | Swiss          |
        | months in words      | "Friday, August 1, 2025",Swiss              | {}                     | Swiss          |
        | Excel's short years  | sep=;\\n1-Aug-25;Swiss, all day             | { culture: 'en-GB' }   | Swiss, all day |
        | American dates       | 8/1/2025,Swiss                              | { culture: 'en-US' }   | Swiss          |
        | dates that settle it | 8/1/2025,Swiss\\n12/25/2025,Christmas       | {}                     | Swiss          |
        | two columns of dates | Due,Kept,Name\\n2025-08-02,2025-08-01,Swiss | { dateColumn: 'Kept' } | Swiss          |

    Scenario Outline: A closure of several days, as <source> gives it
      Given the file "holidays.csv" is made by '<text>'
      When the desk makes a calendar from "holidays.csv" with { culture: 'en-US' }
      Then there are 0 business days from 01/10/2025 to 09/10/2025
      And 09/10/2025 is a business day

      Examples:
        | source  | text                                                                             |
        | a sheet | Updated,3/3/2025\\nFrom,To\\n10/1/2025,10/8/2025                                 |
        | Outlook | Subject,Start Date,End Date,All day event\\nGolden Week,10/1/2025,10/9/2025,True |

    Example: Excel's plain CSV is in a code page, which has to be named
      Given the file "holidays.csv", saved as windows-1252:
        """
        2025-01-01,New Year’s Day
        """
      When the desk makes a calendar from "holidays.csv"
      Then it fails with "invalid-file", saying `holidays.csv:1: this is not UTF-8…"encoding" such as windows-1252`
      When the desk makes a calendar from "holidays.csv" with { encoding: 'windows-1252' }
      Then 01/01/2025 is closed for "New Year’s Day"

  Rule: No row is skipped or guessed at

    Scenario Outline: A sheet with <mistake>
      Given the file "holidays.csv" is made by '<text>'
      When the desk makes a calendar from "holidays.csv"
      Then it fails with "invalid-file", saying `<message>`

      Examples:
        | mistake                 | text                               | message                                                  |
        | dates in either order   | Date\\n01/08/2025                  | holidays.csv:2: "01/08/2025" could be 1 August…8 January |
        | dates in both orders    | 25/12/2025\\n12/26/2025            | line 1 puts the day first and line 2 the month           |
        | an impossible day       | 2025-01-01\\n2025-02-30            | holidays.csv:2: "2025-02-30" is not a real date          |
        | a slip in its first row | 2025-0l-01,A\\n2025-12-25,B        | holidays.csv:1: "2025-0l-01" is not a date               |
        | a date still to come    | 2025-01-01,A\\nTBC,Eid             | holidays.csv:2: "TBC" is not a date                      |
        | unformatted dates       | 45658,New Year                     | format them as dates in the spreadsheet                  |
        | two columns of dates    | Due,Kept\\n2025-01-01,2025-01-02   | columns 1 and 2 hold dates…"dateColumn"                  |
        | a slip under headings   | Name,Date\\nEid,TBC\\nB,2025-12-25 | holidays.csv:2: "TBC" is not a date                      |
        | a column too narrow     | ########,A\\n2025-12-25,B          | holidays.csv:1: "########" is not a date                 |
        | a stray quotation       | 2025-01-01,"A\\n2025-12-25,"B"     | not valid CSV                                            |
        | an open quotation       | 2025-01-01,"A\\n2025-12-25,B       | not valid CSV                                            |
        | a workbook's bytes      | PK\\x03\\x04                       | Save the sheet as CSV                                    |

    Example: A file that is not there
      When the desk makes a calendar from "holidays.csv"
      Then it fails with "invalid-file", saying `holidays.csv: there is no such file`

  Rule: In an iCalendar file, each all-day event is a holiday

    Example: Events that last, repeat, move and are cancelled
      Given the file "office.ics", saved as UTF-8:
        """
        BEGIN:VCALENDAR
        VERSION:2.0
        BEGIN:VEVENT
        DTSTART;VALUE=DATE:20251229
        DTEND;VALUE=DATE:20251231
        SUMMARY;LANGUAGE=en-gb:Year end\, office
          closed
        END:VEVENT
        BEGIN:VEVENT
        UID:spring
        DTSTART;TZID="New Zealand Standard Time":20250526T000000
        DTEND;TZID="New Zealand Standard Time":20250527T000000
        RRULE:FREQ=YEARLY;COUNT=4;BYDAY=MO;BYMONTH=5;BYSETPOS=-1
        EXDATE;TZID="New Zealand Standard Time":20270531T000000
        SUMMARY:Spring
        END:VEVENT
        BEGIN:VEVENT
        UID:spring
        RECURRENCE-ID;VALUE=DATE:20260525
        DTSTART;VALUE=DATE:20260529
        SUMMARY:Spring (moved)
        END:VEVENT
        BEGIN:VEVENT
        DTSTART;VALUE=DATE:20270701
        SUMMARY:Founders' Day
        END:VEVENT
        BEGIN:VEVENT
        DTSTART;VALUE=DATE:20250702
        STATUS:CANCELLED
        SUMMARY:Picnic
        END:VEVENT
        END:VCALENDAR
        """
      When the desk makes a calendar from "office.ics"
      Then the calendar covers 01/01/2025 to 31/12/2027
      And the holidays from 01/01/2025 to 31/12/2027 are:
        | date       | name                    |
        | 26/05/2025 | Spring                  |
        | 29/12/2025 | Year end, office closed |
        | 30/12/2025 | Year end, office closed |
        | 29/05/2026 | Spring (moved)          |
        | 01/07/2027 | Founders' Day           |

    Example: Times in UTC are taken in the event's own zone
      Given the file "tokyo.ics":
        """
        BEGIN:VCALENDAR
        BEGIN:VEVENT
        DTSTART;TZID=Asia/Tokyo:20251222T000000
        DURATION:P1D
        RRULE:FREQ=DAILY;UNTIL=20251223T150000Z
        EXDATE:20251222T150000Z
        SUMMARY:Move
        END:VEVENT
        END:VCALENDAR
        """
      When the desk makes a calendar from "tokyo.ics"
      Then the holidays from 01/01/2025 to 31/12/2025 are:
        | date       | name |
        | 22/12/2025 | Move |
        | 24/12/2025 | Move |

    Example: Blanks that an editor left at the ends of lines hide nothing
      Given the file "office.ics" is made by 'BEGIN:VCALENDAR\nBEGIN:VEVENT \nDTSTART;VALUE=DATE:20250801 \nEND:VEVENT\nEND:VCALENDAR'
      When the desk makes a calendar from "office.ics"
      Then 01/08/2025 is closed for "Holiday"

    Example: An event that repeats for ever does so within the calendar's range
      Given the file "leap.ics":
        """
        BEGIN:VCALENDAR
        BEGIN:VEVENT
        DTSTART;VALUE=DATE:20240229
        RRULE:FREQ=YEARLY
        SUMMARY:Leap Day
        END:VEVENT
        END:VCALENDAR
        """
      When the desk makes a calendar from "leap.ics" with { range: { from: '2024-01-01', to: '2030-12-31' } }
      Then the holidays from 01/01/2024 to 31/12/2030 are:
        | date       | name     |
        | 29/02/2024 | Leap Day |
        | 29/02/2028 | Leap Day |

    Scenario Outline: An event with <mistake> is named
      Given the file "office.ics":
        """
        BEGIN:VCALENDAR
        BEGIN:VEVENT
        SUMMARY:Party
        <first line>
        <second line>
        END:VEVENT
        END:VCALENDAR
        """
      When the desk makes a calendar from "office.ics"
      Then it fails with "invalid-file", saying `office.ics:2: the event "Party": <message>`

      Examples:
        | mistake           | first line                  | second line                            | message                              |
        | a time of day     | DTSTART:20251224T130000Z    | DTEND:20251224T170000Z                 | it has a time of day                 |
        | an impossible day | DTSTART;VALUE=DATE:20250231 | DURATION:P1D                           | "2025-02-31" is not a real date      |
        | no date           | LOCATION:Canteen            | DURATION:P1D                           | it has no DTSTART                    |
        | a lunar rule      | DTSTART;VALUE=DATE:20250923 | RRULE:RSCALE=HEBREW;FREQ=YEARLY        | its rule of repeats is not supported |
        | a vast interval   | DTSTART;VALUE=DATE:20250923 | RRULE:FREQ=DAILY;INTERVAL=999999999    | its rule of repeats is not supported |
        | a longer repeat   | DTSTART:20250923T000000     | RDATE;VALUE=PERIOD:20251001T000000/P3D | its repeats change their length      |
