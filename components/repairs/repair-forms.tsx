"use client";
import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { ChoiceField, type Option, SelectField, TextArea, TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { FamilyReasonField, type FormAction, withBlank } from "@/components/ui/reason-form";
import {
  lostRepairForm,
  priorityRepairForm,
  quotaRepairForm,
  rankingRepairForm,
  scoreRepairForm,
  seatsRepairForm,
  typeRepairForm,
} from "@/lib/domain/repairs/repair-forms";

interface Props {
  schools: Option[];
  grades: Option[];
  criteria: Option[];
  studentId: string;
  priority: FormAction<typeof priorityRepairForm>;
  ranking: FormAction<typeof rankingRepairForm>;
  seats: FormAction<typeof seatsRepairForm>;
  lost: FormAction<typeof lostRepairForm>;
  /** Null in a round without a scored school. */
  score: FormAction<typeof scoreRepairForm> | null;
  /** Where a late application is entered. */
  lateHref: string;
  /** Null in a round without quotas. */
  quotas: { type: FormAction<typeof typeRepairForm>; cap: FormAction<typeof quotaRepairForm> } | null;
  /** A repair is in preview, and a correction joins it. */
  adding: boolean;
}

const PREVIEW = "See who is affected";

export function RepairForms(props: Props): ReactNode {
  const { schools, grades, criteria, studentId, priority, ranking, seats, lost, lateHref, quotas, adding } = props;
  const grade = <SelectField name="grade" label="Grade" options={withBlank(grades)} />;
  const school = <SelectField name="schoolId" label="School" options={withBlank(schools)} />;
  const student = <TextField name="studentId" label="Student ID" className="max-w-64" />;
  return (
    <section className="card space-y-2">
      <h2>{adding ? "Was anything else wrong?" : "What was wrong?"}</h2>
      {adding && (
        <p className="text-muted">
          Add it before you apply. Mistakes repaired one by one can give offers that the fully corrected match would
          not.
        </p>
      )}
      <Disclosure summary="A child's priority">
        <Form
          schema={priorityRepairForm}
          defaultValues={{ studentId, schoolId: "", criterion: "", met: "yes", reason: "" }}
          action={priority}
          submitLabel={PREVIEW}
        >
          {student}
          {school}
          <SelectField
            name="criterion"
            label="Priority"
            hint="A sibling counts at every program of the campus."
            options={withBlank(criteria)}
          />
          <ChoiceField
            name="met"
            label="She should have"
            options={[
              { value: "yes", label: "Had it" },
              { value: "no", label: "Not had it" },
            ]}
          />
          <FamilyReasonField />
        </Form>
      </Disclosure>
      <Disclosure summary="A child's list">
        <Form
          schema={rankingRepairForm}
          defaultValues={{ studentId, ranking: "", reason: "" }}
          action={ranking}
          submitLabel={PREVIEW}
        >
          {student}
          <TextArea name="ranking" label="The right list" hint="School IDs, one to a line, first choice first." />
          <FamilyReasonField />
        </Form>
      </Disclosure>
      <Disclosure summary="A school's seats">
        <Form
          schema={seatsRepairForm}
          defaultValues={{ schoolId: "", grade: "", seats: "", reason: "" }}
          action={seats}
          submitLabel={PREVIEW}
        >
          {school}
          {grade}
          <TextField name="seats" inputMode="numeric" className="max-w-28" label="The right number of seats" />
          <FamilyReasonField />
        </Form>
      </Disclosure>
      <Disclosure summary="A lost application">
        <p>
          First <Link href={lateHref}>enter it as a late application</Link>, unless it was withdrawn by mistake. She
          then gets the ticket that her code or ID gives, and nobody’s lottery number changes.
        </p>
        <Form schema={lostRepairForm} defaultValues={{ studentId, reason: "" }} action={lost} submitLabel={PREVIEW}>
          {student}
          <FamilyReasonField />
        </Form>
      </Disclosure>
      {props.score && (
        <Disclosure summary="A child's score">
          <Form
            schema={scoreRepairForm}
            defaultValues={{ studentId, schoolId: "", score: "", reason: "" }}
            action={props.score}
            submitLabel={PREVIEW}
          >
            {student}
            {school}
            <TextField
              name="score"
              inputMode="decimal"
              className="max-w-28"
              label="The right score"
              hint="Leave it empty for none."
            />
            <FamilyReasonField />
          </Form>
        </Disclosure>
      )}
      {quotas && (
        <>
          <Disclosure summary="A child's type">
            <Form
              schema={typeRepairForm}
              defaultValues={{ studentId, type: "", reason: "" }}
              action={quotas.type}
              submitLabel={PREVIEW}
            >
              {student}
              <TextField name="type" className="max-w-64" label="The right type" hint="Leave it empty for none." />
              <FamilyReasonField />
            </Form>
          </Disclosure>
          <Disclosure summary="A school's quota">
            <Form
              schema={quotaRepairForm}
              defaultValues={{ schoolId: "", grade: "", type: "", cap: "", reason: "" }}
              action={quotas.cap}
              submitLabel={PREVIEW}
            >
              {school}
              {grade}
              <TextField name="type" className="max-w-64" label="Type" />
              <TextField name="cap" inputMode="numeric" className="max-w-28" label="The right quota" />
              <FamilyReasonField />
            </Form>
          </Disclosure>
        </>
      )}
    </section>
  );
}
