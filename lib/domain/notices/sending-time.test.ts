import { expect, it } from "vitest";
import { lastNoticeTime, nextOpening } from "./sending-time";

const open = { hours: [8, 21], timeZone: "America/New_York" };

it.each([
  ["2027-03-13T20:59-05:00", "2027-03-13T20:59-05:00"],
  ["2027-03-13T21:00-05:00", "2027-03-14T08:00-04:00"],
  ["2027-11-07T00:30-04:00", "2027-11-07T08:00-05:00"],
  ["2027-12-31T23:00-05:00", "2028-01-01T08:00-05:00"],
])("a text that is due at %s goes at %s", (due, goes) => {
  expect(nextOpening(new Date(due), open)).toEqual(new Date(goes));
});

it("counts a day's cap and quiet hours into when the last notice goes", () => {
  const start = new Date("2027-01-04T20:00-05:00");
  const last = (waiting, pace, hours = null) => lastNoticeTime({ waiting, start, sent: new Map() }, pace, hours);
  expect(last(100, { perMinute: 10, perDay: null })).toEqual(new Date("2027-01-04T20:09-05:00"));
  expect(last(250, { perMinute: 10, perDay: 100 })).toEqual(new Date("2027-01-06T20:04-05:00"));
  expect(last(610, { perMinute: 10, perDay: null }, open)).toEqual(new Date("2027-01-05T08:00-05:00"));
  expect(last(1e6, { perMinute: 10, perDay: 100 })).toBeNull();
});
