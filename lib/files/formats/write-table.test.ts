import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { forAll } from "@/test/support/small-markets";
import { writeCsv } from "./write-table";

test("plain rows are written as Papa Parse would write them", () => {
  const text = fc.string({ unit: fc.constantFrom(...'aa11 .:@-=+,"\t\r\né'), maxLength: 4 });
  const cell = fc.oneof(text, fc.double(), fc.constant(null));
  forAll(fc.array(fc.array(cell, { maxLength: 3 }), { minLength: 1, maxLength: 3 }), 2000, (table) =>
    expect(writeCsv(table)).toBe(`${Papa.unparse(table, { newline: "\n", escapeFormulae: /^[=+\-@\t\r]/ })}\n`),
  );
});
