import * as z from "zod";
import { withoutEmpty } from "@/lib/domain/platform/localized";
import { reason } from "../platform/office-fields";
import { hasPrivateCodes, type Policy, PUBLISHABLE_MECHANISMS, walksByStreets } from "./policy";
import { policySchema } from "./policy-schema";
import { QUESTION_CHECKS, QUESTION_FEEDS, QUESTION_KINDS } from "./questions";

const localized = z.record(z.string(), z.string().optional());
const names = z.array(z.string());

/** A policy as the editor holds it: numbers as typed, and no schools for all schools. */
const typedPolicy = z.object({
  mechanism: z.enum(PUBLISHABLE_MECHANISMS),
  walkMiles: z.string(),
  byStreets: z.optional(z.boolean()),
  tiers: z.array(z.object({ criteria: names })),
  guarantees: z.object({ currentSchool: z.boolean(), attendanceArea: z.boolean() }),
  residentsFirst: z.boolean(),
  facts: z.array(z.object({ id: z.string(), label: z.string(), schools: names })),
  seatRule: z.enum(["none", "quotas", "reserves"]),
  points: z.string(),
  mix: z.array(z.object({ type: z.string(), percent: z.string() })),
  reserves: z.array(z.object({ group: z.string(), percent: z.string(), schools: names })),
  fillOrder: z.enum(["reserved_first", "open_first"]),
  countUnsubmitted: z.boolean(),
  privateCodes: z.boolean(),
  questions: z.array(
    z.object({
      id: z.string(),
      text: localized,
      kind: z.enum(QUESTION_KINDS),
      check: z.enum(QUESTION_CHECKS),
      feeds: z.enum(QUESTION_FEEDS),
      gives: z.string(),
      otherwise: z.string(),
      options: z.array(z.object({ text: localized, gives: z.string() })),
    }),
  ),
});
export type PolicyValues = z.infer<typeof typedPolicy>;

export function policyValues({ quotaBand, walkBy, tickets, questions = [], ...policy }: Policy): PolicyValues {
  return {
    ...policy,
    walkMiles: String(policy.walkMiles),
    byStreets: walksByStreets({ walkBy }),
    privateCodes: hasPrivateCodes({ tickets }),
    questions,
    tiers: policy.tiers.map((criteria) => ({ criteria })),
    facts: policy.facts.map((fact) => ({ ...fact, schools: fact.schools ?? [] })),
    seatRule: quotaBand ? "quotas" : policy.reserves.length > 0 ? "reserves" : "none",
    points: quotaBand ? String(quotaBand.points) : "",
    mix: (quotaBand?.mix ?? []).map(([type, percent]) => ({ type, percent: String(percent) })),
    reserves: policy.reserves.map(({ group, percent, schools }) => ({
      group,
      percent: String(percent),
      schools: schools ?? [],
    })),
  };
}

/** Under lottery order alone no priority counts, so none may be shown to a family as if it did. Facts stay, for eligibility. */
export function withoutUnusedPriorities(policy: Policy): Policy {
  if (policy.mechanism !== "serial") return policy;
  const guarantees = { currentSchool: false, attendanceArea: false };
  return { ...policy, tiers: [], guarantees, residentsFirst: false, reserves: [] };
}

const number = (typed: string): number => (/^\d*[.,]?\d+$/.test(typed.trim()) ? Number(typed.replace(",", ".")) : NaN);
const orNull = <Item>(items: Item[]): Item[] | null => (items.length > 0 ? items : null);

function uncheckedPolicy({
  byStreets,
  seatRule,
  points,
  mix,
  privateCodes,
  questions,
  ...values
}: PolicyValues): Policy {
  const shares = mix.map(({ type, percent }): [string, number] => [type, number(percent)]);
  return withoutUnusedPriorities({
    ...values,
    ...(questions.length > 0 && {
      questions: questions.map((each) => ({
        ...each,
        text: withoutEmpty(each.text),
        options:
          each.kind === "choice" ? each.options.map((option) => ({ ...option, text: withoutEmpty(option.text) })) : [],
      })),
    }),
    ...(privateCodes && { tickets: "lottery_id" }),
    walkMiles: number(values.walkMiles),
    ...(byStreets && { walkBy: "streets" }),
    tiers: values.tiers.map(({ criteria }) => criteria),
    facts: values.facts.map((fact) => ({ ...fact, schools: orNull(fact.schools) })),
    quotaBand: seatRule === "quotas" ? { points: number(points), mix: orNull(shares) } : null,
    reserves: (seatRule === "reserves" ? values.reserves : []).map(({ group, percent, schools }) => ({
      group,
      percent: number(percent),
      schools: orNull(schools),
    })),
  });
}

const PARTS: Record<string, string> = { id: "column name", label: "wording", 0: "name", 1: "percent" };

const QUESTION_PARTS: Record<string, string> = {
  text: "the wording",
  kind: "a choice",
  options: "each answer",
  check: "the check",
  feeds: "what it decides",
};

/** For a problem in a policy: the editor's field that holds it, and what the editor calls that field. */
function fieldOf(path: PropertyKey[]): [field: PropertyKey[], subject: string] {
  const [section, row, part = ""] = path[1] === "mix" ? path.slice(1) : path;
  const place = Number(row) + 1;
  const partName = PARTS[String(part)] ?? String(part);
  if (section === "walkMiles") return [path, "The walk radius"];
  if (section === "quotaBand") return [["points"], "The band"];
  if (row === undefined) {
    const isSeatRule = section === "mix" || section === "reserves";
    return isSeatRule ? [["seatRule"], `The ${section}`] : [["mechanism"], "The policy"];
  }
  if (section === "questions") {
    const field = part === "options" ? "kind" : part === "text" ? "text.en" : part;
    return [
      ["questions", row, ...String(field).split(".")],
      `Question ${place}: ${QUESTION_PARTS[String(part)] ?? "this"}`,
    ];
  }
  if (section === "tiers") return [["tiers", row, "criteria"], `Tier ${place}`];
  if (section === "mix") return [["mix", row, part === 0 ? "type" : "percent"], `The ${partName} of type ${place}`];
  return [path.slice(0, 3), `The ${partName} of ${section === "facts" ? "fact" : "reserve"} ${place}`];
}

/** The editor's values become a policy through the schema that also reads policy files. */
export const policyForm = typedPolicy.transform((values, context): Policy => {
  const parsed = policySchema.safeParse(uncheckedPolicy(values));
  if (parsed.success) return parsed.data;
  for (const { path, message } of parsed.error.issues) {
    const [field, subject] = fieldOf(path);
    context.addIssue({ code: "custom", path: field, message: `${subject} ${message.replace(/\.?$/, ".")}` });
  }
  return z.NEVER;
});

export const policyAmendmentForm = typedPolicy.extend({ reason }).superRefine((values, context) => {
  for (const { path, message } of policyForm.safeParse(values).error?.issues ?? [])
    context.addIssue({ code: "custom", path, message });
});
export type PolicyAmendmentValues = z.input<typeof policyAmendmentForm>;
