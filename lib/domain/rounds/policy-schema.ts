import * as z from "zod";
import { withoutEmpty } from "@/lib/domain/platform/localized";
import { InputError } from "../platform/input-error";
import { DEFAULT_POLICY, type Policy, PUBLISHABLE_MECHANISMS } from "./policy";
import { asksType, QUESTION_CHECKS, QUESTION_FEEDS, QUESTION_KINDS } from "./questions";

/** With the four built-in criteria, these still fit the 32 bits in which priorities.ts holds a child's. */
const MAX_FACTS = 20;
const MAX_TIERS = 30;
const BUILT_IN = ["sibling", "walk_zone", "resident"];
/** A fact is read from the column of its name, so it cannot take the name of a column that means something else. */
const TAKEN_NAMES = (
  "sibling walkzone guaranteed studentid grade schoolid siblingschools walkzoneschools firstname lastname " +
  "birthdate guardianemail address latitude longitude type currentschool twingroup lotteryid"
).split(" ");
const ABOUT_RANKING =
  /^(?:(?:first|second|third|top|max|maximum)_?)?(?:choice|rank|ranked|ranking)s?_?\d*$|^list_?(?:cap|limit|length)$/i;
const HONESTY =
  "Families are promised that honest ranking is safe, so lists have no limit and no priority may depend on them.";

const between = (low: number, high: number) => {
  const error = `must be a number from ${low} to ${high}`;
  return z.number({ error }).min(low, { error }).max(high, { error });
};
const words = (most: number) =>
  z
    .string({ error: "must be text" })
    .trim()
    .min(1, "must not be empty")
    .max(most, `must be at most ${most} characters`)
    .regex(/^\P{Cc}*$/u, "must not hold control characters");
const yesOrNo = (fallback: boolean) => z.boolean({ error: "must be true or false" }).default(fallback);
const list = <Item extends z.ZodType>(item: Item) => z.array(item, { error: "must be a list" });
const settings = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.strictObject(shape, {
    error: (issue) => {
      const known = Object.keys(shape).join(", ");
      if (issue.code !== "unrecognized_keys") return `must be an object with the settings ${known}`;
      const advice = issue.keys.some((key) => /choice|rank|list/i.test(key)) ? HONESTY : `The settings are ${known}.`;
      return `has no setting "${issue.keys.join('" or "')}". ${advice}`;
    },
  });

const schoolIds = list(words(200)).min(1, "must name a school, or be null for all schools").nullable().default(null);

const localized = z
  .record(z.string().max(20), z.string().trim().max(300, "must be at most 300 characters"))
  .refine(({ en }) => en, "must have English words")
  .transform(withoutEmpty);
const given = z.string().trim().toLowerCase().max(200).default("");
const question = settings({
  id: words(60).regex(/^[a-z][a-z0-9_]*$/, "must be small letters, digits and _, such as lives_here"),
  text: localized,
  kind: z.enum(QUESTION_KINDS, { error: "must be yes_no, choice or text" }).default("yes_no"),
  check: z.enum(QUESTION_CHECKS, { error: "must be none, staff or proof" }).default("none"),
  feeds: z.enum(QUESTION_FEEDS, { error: "must be nothing, fact or type" }).default("nothing"),
  gives: given,
  otherwise: given,
  options: list(settings({ text: localized, gives: given }))
    .max(30, "must be at most 30")
    .default([]),
});

const shape = settings({
  mechanism: z
    .enum(PUBLISHABLE_MECHANISMS, {
      error: ({ input }) =>
        input === "boston" || input === "columbus"
          ? `cannot be ${input}, which rewards gaming and is for comparison only. Use da, ttc or serial`
          : "must be da, ttc or serial",
    })
    .default(DEFAULT_POLICY.mechanism),
  walkMiles: between(0, 100).default(DEFAULT_POLICY.walkMiles),
  walkBy: z.enum(["straight_line", "streets"], { error: "must be straight_line or streets" }).optional(),
  tiers: list(list(words(60)).min(1, "needs a criterion; the tier for everyone else is added for you"))
    .max(MAX_TIERS, `must have at most ${MAX_TIERS} tiers`)
    .default(() => structuredClone(DEFAULT_POLICY.tiers)),
  guarantees: settings({ currentSchool: yesOrNo(false), attendanceArea: yesOrNo(false) }).prefault({}),
  residentsFirst: yesOrNo(DEFAULT_POLICY.residentsFirst),
  facts: list(
    settings({
      id: words(60).regex(/^[a-z][a-z0-9_]*$/, "must be small letters, digits and _, such as staff_child"),
      label: words(200),
      schools: schoolIds,
    }),
  )
    .max(MAX_FACTS, `must have at most ${MAX_FACTS} facts`)
    .default([]),
  quotaBand: settings({
    points: between(0, 100),
    mix: list(
      z.tuple([words(200).toLowerCase(), between(0, 100)], {
        error: 'must be a type and a percent, such as ["low", 40]',
      }),
    )
      .nullable()
      .default(null),
  })
    .nullable()
    .default(null),
  reserves: list(settings({ group: words(60), percent: between(0, 100), schools: schoolIds }))
    .max(100, "must have at most 100 reserves")
    .default([]),
  fillOrder: z
    .enum(["reserved_first", "open_first"], { error: "must be reserved_first or open_first" })
    .default(DEFAULT_POLICY.fillOrder),
  countUnsubmitted: yesOrNo(DEFAULT_POLICY.countUnsubmitted),
  tickets: z.enum(["student_id", "lottery_id"], { error: "must be student_id or lottery_id" }).optional(),
  questions: list(question).max(20, "must be at most 20").optional(),
});

type Refuse = (path: (string | number)[], message: string) => void;

function checkFacts({ facts }: Policy, refuse: Refuse): void {
  const columns = facts.map(({ id }) => id.replaceAll("_", ""));
  facts.forEach(({ id, schools }, place) => {
    const path = ["facts", place, "id"];
    if (ABOUT_RANKING.test(id)) refuse(path, `cannot be "${id}". ${HONESTY}`);
    else if (TAKEN_NAMES.includes(columns[place]!)) refuse(path, `cannot be "${id}", which has a meaning already`);
    else if (columns.indexOf(columns[place]!) < place) refuse(path, `repeats "${id}"`);
    else if (id === "resident" && schools) refuse(["facts", place, "schools"], "must be null for residents");
  });
}

function checkCriteria({ facts, tiers, reserves }: Policy, refuse: Refuse): void {
  const known = new Set([...BUILT_IN, ...facts.map(({ id }) => id)]);
  const check = (criterion: string, path: (string | number)[]) => {
    if (known.has(criterion)) return;
    let advice = `Use ${[...known].join(", ")}, or add it to the facts.`;
    if (ABOUT_RANKING.test(criterion)) advice = HONESTY;
    if (criterion === "guaranteed") advice = "Turn on a guarantee instead: it is always the top tier.";
    refuse(path, `cannot use "${criterion}". ${advice}`);
  };
  tiers.forEach((criteria, place) => {
    for (const criterion of criteria) check(criterion, ["tiers", place]);
    const wider = tiers.slice(0, place).findIndex((earlier) => earlier.every((each) => criteria.includes(each)));
    if (wider >= 0) refuse(["tiers", place], `would be empty: tier ${wider + 1} takes all its children. Put it first`);
  });
  reserves.forEach(({ group }, place) => check(group, ["reserves", place, "group"]));
}

function checkSeatRules({ quotaBand, reserves }: Policy, refuse: Refuse): void {
  if (quotaBand && reserves.length > 0) refuse(["reserves"], "cannot be used together with quotas. Choose one");
  if (quotaBand?.mix) {
    const total = quotaBand.mix.reduce((sum, [, percent]) => sum + percent, 0);
    if (Math.abs(total - 100) > 0.5) refuse(["quotaBand", "mix"], `adds up to ${total}%, not 100%`);
    if (new Map(quotaBand.mix).size < quotaBand.mix.length) refuse(["quotaBand", "mix"], "names a type twice");
  }
  for (const school of new Set([null, ...reserves.flatMap(({ schools }) => schools ?? [])])) {
    const here = reserves.filter(({ schools }) => schools === null || (school !== null && schools.includes(school)));
    const where = school === null ? "at every school" : `at school ${school}`;
    const total = here.reduce((sum, { percent }) => sum + percent, 0);
    if (total > 100 + 1e-9) return refuse(["reserves"], `add up to ${total}% of the seats ${where}; the most is 100%`);
    if (new Set(here.map(({ group }) => group)).size < here.length) {
      return refuse(["reserves"], `name one group twice ${where}`);
    }
  }
}

function checkQuestions({ questions = [], facts }: Policy, refuse: Refuse): void {
  const known = ["resident", ...facts.map(({ id }) => id)];
  questions.forEach(({ id, kind, check, feeds, gives, otherwise, options }, place) => {
    const at = (field: string, message: string): void => refuse(["questions", place, field], message);
    const earlier = questions.slice(0, place);
    if (earlier.some((other) => other.id === id)) at("id", `repeats "${id}"`);
    if (kind === "choice" && new Set(options.map(({ text }) => text.en)).size < Math.max(2, options.length))
      at("kind", "needs at least two answers, all different");
    if (feeds === "nothing") return;
    if (kind === "text" && check === "none") at("check", "must be by staff, or any text at all would count");
    const given =
      kind === "choice"
        ? options.map((option) => option.gives)
        : kind === "yes_no" && feeds === "type"
          ? [gives, otherwise]
          : [gives];
    if (feeds === "fact" && (!given.some(Boolean) || given.some((fact) => fact && !known.includes(fact))))
      at("feeds", `must name one of these facts: ${known.join(", ")}`);
    // No quota holds a child without a type, so that answer would be the best one to give.
    if (feeds === "type" && !given.every(Boolean)) at("feeds", "must give a type for every answer");
    if (feeds === "type" && asksType({ questions: earlier }))
      at("feeds", "cannot be a type, as an earlier question gives that");
  });
}

/** For forms, which want each problem at its field. */
export const policySchema = shape.superRefine((policy, context) => {
  const refuse: Refuse = (path, message) => context.addIssue({ code: "custom", path, message });
  checkFacts(policy, refuse);
  checkCriteria(policy, refuse);
  checkSeatRules(policy, refuse);
  checkQuestions(policy, refuse);
});

/** Fills in what is left out, and throws an InputError with a line for each problem. */
export function parsePolicy(value: unknown): Policy {
  const parsed = policySchema.safeParse(value);
  if (parsed.success) return parsed.data;
  const lines = parsed.error.issues.map(({ path, message }) => {
    const steps = path.map((step) => (typeof step === "number" ? `item ${step + 1}` : String(step)));
    return `${steps.length > 0 ? `In the policy, ${steps.join(", ")}` : "The policy"} ${message.replace(/\.?$/, ".")}`;
  });
  throw new InputError(lines.join("\n"));
}
