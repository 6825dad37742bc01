"use client";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { SelectField, TextField, type Option } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { HEADER_MARK, mappingForm, ONE_VALUE, type MappingValues } from "@/lib/domain/imports/import-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { Column, Mapping } from "@/lib/files/formats/columns";
import type { ImportKind, ImportOptions } from "@/lib/files/imports";

interface Props {
  kind: ImportKind;
  columns: Column[];
  mapping: Mapping;
  head: { headers: string[]; firstRow: string[] };
  options: ImportOptions;
  action: (values: MappingValues) => Promise<ActionResult>;
}

const SAMPLE_LENGTH = 24;

function ColumnSource({ column, index, sources }: { column: Column; index: number; sources: Option[] }): ReactNode {
  const field = `columns.${index}`;
  const source: unknown = useWatch({ name: `${field}.source` });
  const label = column.required ? `${column.name} (required)` : column.name;
  return (
    <div className="space-y-2">
      <SelectField name={`${field}.source`} label={label} hint={column.description} options={sources} />
      {source === ONE_VALUE && <TextField name={`${field}.value`} label={`The ${column.name} of every row`} />}
    </div>
  );
}

export function MappingForm({ kind, columns, mapping, head, options, action }: Props): ReactNode {
  const sources = [
    { value: "", label: "Not in the file" },
    { value: ONE_VALUE, label: "One value for every row" },
    ...[...new Set(head.headers)].map((header) => {
      const sample = head.firstRow[head.headers.indexOf(header)]?.slice(0, SAMPLE_LENGTH);
      return { value: HEADER_MARK + header, label: sample ? `${header} (${sample})` : header };
    }),
  ];
  const values: MappingValues = {
    columns: columns.map(({ name }) => {
      const source = mapping[name];
      if (source && "value" in source) return { name, source: ONE_VALUE, value: source.value };
      return { name, source: source ? HEADER_MARK + source.header : "", value: "" };
    }),
    repeats: options.repeats ?? "",
    dateOrder: options.dateOrder ?? "",
    idProperty: options.idProperty ?? "",
    zoneKind: options.zoneKind ?? "",
  };
  return (
    <Form
      schema={mappingForm}
      defaultValues={values}
      action={action}
      submitLabel="Read the file again"
      submitLook={{ variant: "secondary" }}
    >
      <div className="grid grid-cols-1 gap-x-6 gap-y-5 sm:grid-cols-2">
        {columns.map((column, index) => (
          <ColumnSource key={column.name} {...{ column, index, sources }} />
        ))}
        {kind === "schools" && (
          <SelectField
            name="repeats"
            label="Repeated ids"
            hint="When a school and grade are on several rows"
            options={[
              { value: "", label: "Refuse the file" },
              { value: "first", label: "Keep the first row" },
              { value: "last", label: "Keep the last row" },
            ]}
          />
        )}
        {(kind === "applications" || kind === "roster") && (
          <SelectField
            name="dateOrder"
            label="Order of dates"
            hint="For birth dates such as 03/04/2019"
            options={[
              { value: "", label: "Tell from the file" },
              { value: "month-first", label: "Month first" },
              { value: "day-first", label: "Day first" },
            ]}
          />
        )}
        {kind === "zones" && (
          <>
            <TextField
              name="idProperty"
              label="School property"
              hint="The one with a school’s id or name, or several with commas between them. Leave it empty to have it found"
            />
            <SelectField
              name="zoneKind"
              label="Kind of zone"
              hint="For features with no kind property"
              options={[
                { value: "", label: "Not stated" },
                { value: "walkZone", label: "Walk zones" },
                { value: "attendanceArea", label: "Attendance areas" },
              ]}
            />
          </>
        )}
      </div>
    </Form>
  );
}
