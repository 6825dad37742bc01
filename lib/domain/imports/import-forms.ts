import * as z from "zod/mini";
import { optionalText } from "../platform/office-fields";

/** A column's source in the form is "" for none, this for one value in every row, or a header after `HEADER_MARK`. */
export const ONE_VALUE = "=";
export const HEADER_MARK = ":";

const column = z
  .object({
    name: optionalText(200),
    source: z.string().check(z.maxLength(201), z.regex(/^\P{Cc}*$/u)),
    value: optionalText(200),
  })
  .check(
    z.refine(({ source, value }) => source !== ONE_VALUE || value !== "", {
      path: ["value"],
      error: "Type the value that every row should get.",
    }),
  );

export const mappingForm = z.object({
  columns: z.array(column).check(z.maxLength(5000)),
  repeats: z.enum(["", "first", "last"]),
  dateOrder: z.enum(["", "month-first", "day-first"]),
  idProperty: optionalText(200),
  zoneKind: z.enum(["", "walkZone", "attendanceArea"]),
});
export type MappingValues = z.input<typeof mappingForm>;
