import { expect, it } from "vitest";
import { childForm } from "../applications/family-forms";
import { normalizeEmail } from "./email";
import { addressKey, identityKey, normalizeCode } from "./match-keys";

it("gives one key to the spellings of one child", () => {
  const key = (firstName, lastName) => identityKey({ firstName, lastName, birthDate: "2020-01-02" });
  expect(key("José", "O’Neil-Díaz")).toBe(key("JOSE", "oneil diaz"));
  expect(key("李", "明")).not.toBe(key("王", "明"));
});

it.each(["12 North Elm Street", "12 N. ELM ST, Apt. 4B", " 12 n elm st #2"])("reads %j as one building", (address) => {
  expect(addressKey(address)).toBe("12 n elm st");
});

it("reads a pasted code and an email as they were meant", () => {
  expect(normalizeCode(" ab-12\u00a0٣٤\u200f")).toBe("AB1234");
  expect(normalizeEmail("\u200e Ana.O'Neil+1@Example.ORG ")).toBe("ana.o'neil+1@example.org");
});

it.each(["ana", "a@b", "a@example.org,b@example.org", "a@example.org\nBcc: b@example.org", '"a"@example.org'])(
  "refuses %j as an email",
  (typed) => {
    expect(normalizeEmail(typed)).toBeNull();
  },
);

it("keeps names of any script, and lets no control character or impossible date through", () => {
  const values = {
    firstName: " ليلى\0 ",
    lastName: "D'Arcy  Nguyễn",
    birthDate: "2020-02-29",
    grade: "K",
    claimedSchool: "",
  };
  expect(childForm.parse(values)).toMatchObject({ firstName: "ليلى", lastName: "D'Arcy Nguyễn" });
  for (const birthDate of ["2021-02-29", "0020-01-01", "", "soon"]) {
    expect(childForm.safeParse({ ...values, birthDate }).error.issues[0].message).toBe("birthDate");
  }
});
