import { expect, test } from "vitest";
import { newDeadlineForm } from "../rounds/round-forms";
import { momentsShowing, wallClock } from "./wall-clock";

test.each([
  ["2027-03-13T23:59", "America/New_York", "2027-03-14T04:59:00.000Z"],
  ["2027-03-14T03:00", "America/New_York", "2027-03-14T07:00:00.000Z"],
  ["2027-11-07T23:59", "America/New_York", "2027-11-08T04:59:00.000Z"],
  ["2027-01-01T00:00", "Asia/Kathmandu", "2026-12-31T18:15:00.000Z"],
])("%s in %s is %s, and back", (shown, zone, moment) => {
  expect(momentsShowing(shown, zone)).toEqual([new Date(moment)]);
  expect(wallClock(new Date(moment), zone)).toBe(shown);
});

test.each([
  ["2027-03-14T02:30", "The clocks skip"],
  ["2027-11-07T01:30", "The clocks repeat"],
  ["2027-02-30T12:00", "Enter a date and a time"],
  ["0027-03-01T12:00", "Enter a date and a time"],
  ["", "Enter a date and a time"],
])("a deadline of %j is refused", (closesAt, message) => {
  const { error } = newDeadlineForm("America/New_York").safeParse({ closesAt, resultsAt: "", reason: "Snow." });
  expect(error.issues).toMatchObject([{ path: ["closesAt"], message: expect.stringContaining(message) }]);
});
