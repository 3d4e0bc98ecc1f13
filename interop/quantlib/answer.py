"""Reads questions about calendars from a JSON file, and prints QuantLib's answers."""

import json
import sys

import QuantLib as ql

CALENDARS = {
    "london": ql.UnitedKingdom(ql.UnitedKingdom.Exchange),
    "target": ql.TARGET(),
    "nyse": ql.UnitedStates(ql.UnitedStates.NYSE),
    "federalReserve": ql.UnitedStates(ql.UnitedStates.FederalReserve),
}

# The two corrections. Neither changes a QuantLib that already has it.
CALENDARS["nyse"].addHoliday(ql.Date(9, 1, 2025))
for year in range(2022, 2100):
    if ql.Date(19, 6, year).weekday() == ql.Saturday:
        CALENDARS["federalReserve"].removeHoliday(ql.Date(18, 6, year))

day = ql.DateParser.parseISO


def convention(name):
    return getattr(ql, name[0].upper() + name[1:])


OPERATIONS = {
    "isBusinessDay": lambda calendar, date: calendar.isBusinessDay(day(date)),
    "addBusinessDays": lambda calendar, date, days: calendar.advance(day(date), days, ql.Days).ISO(),
    "businessDaysBetween": lambda calendar, start, end: calendar.businessDaysBetween(day(start), day(end)),
    "holidays": lambda calendar, start, end: [
        each.ISO() for each in calendar.holidayList(day(start), day(end))
    ],
    "adjust": lambda calendar, date, name: calendar.adjust(day(date), convention(name)).ISO(),
    "addTenor": lambda calendar, date, tenor, options: calendar.advance(
        day(date), ql.Period(tenor), convention(options["convention"]), options["endOfMonth"]
    ).ISO(),
}


def answer(question):
    parts = [CALENDARS[name] for name in question["calendars"]]
    calendar = parts[0] if len(parts) == 1 else ql.JointCalendar(*parts)
    return OPERATIONS[question["operation"]](calendar, *question["arguments"])


with open(sys.argv[1], encoding="utf-8") as questions:
    json.dump([answer(question) for question in json.load(questions)], sys.stdout)
