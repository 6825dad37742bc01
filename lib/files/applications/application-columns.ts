import { hasPrivateCodes, type Policy, tierLadder } from "@/lib/domain/rounds/policy";
import { choiceNumber, type Column, guessMapping, type Mapping, optional, required } from "../formats/columns";
import { coordinateColumns } from "../formats/coordinates";

export type ApplicationLayout = "row_per_child" | "row_per_choice" | "column_per_school" | "list_in_a_cell";

const TEMPLATE_CHOICES = 12;

/** Marks a question about someone or something else than the child and what she applies for. */
const OF_OTHERS =
  "sibling|brother|sister|twin|parent|guardian|mother|father|your (?:first|last) name|current|currently|now|previous|prior|last year|this year|choice|rank|order|schools";

const asked = (column: Column, words: string, unless = OF_OTHERS): Column => ({
  ...column,
  asked: new RegExp(`^(?!(?:do|does|is|are|has|have|will|would) )(?!.*\\b(?:${unless})s?\\b).*\\b(?:${words})(?: |$)`),
});

const CHILD = [
  asked(
    required("student_id", "The district's id for the child", "student_number", "applicant_id", "child_id", "id"),
    "(?:student|child|applicant|pupil) (?:id|number|#)",
  ),
  asked(required("grade", "The grade applied for, such as K or 6", "grade_level", "applying_grade"), "grade"),
];

const CHOICE_ROW = [
  required("rank", "1 for the first choice, 2 for the second, and so on", "choice_rank", "preference", "choice"),
  required("school_id", "The school at that rank, by id or name", "school", "school_name", "program_id"),
  optional("sibling", "Yes if a sibling attends this row's school"),
  optional("walk_zone", "Yes if the child is in the walk zone of this row's school"),
];

const DETAILS = [
  asked(
    optional("sibling_schools", "Schools that a sibling attends, separated by ;", "sibling_school"),
    "siblings? (?:current )?schools?|(?:^|which |what )schools? (?:.* )?(?:sibling|brother|sister)s?",
    "choice|rank|same",
  ),
  optional("walk_zone_schools", "Schools whose walk zone the child is in, separated by ;", "walk_zone_school"),
  asked(
    optional("first_name", "The child's first name", "given_name"),
    "(?:student|child|applicant) (?:legal )?first name",
  ),
  asked(
    optional("last_name", "The child's last name", "family_name", "surname"),
    "(?:student|child|applicant) (?:legal )?last name",
  ),
  asked(optional("birth_date", "Such as 2019-03-24", "date_of_birth", "dob"), "date of birth|birth ?date"),
  asked(
    optional("guardian_email", "Lets the guardian sign in and see the result", "parent_email", "email"),
    "(?:parent|guardian) (?:.* )?e ?mail",
    "second|other|2",
  ),
  asked(optional("address", "The home address", "home_address", "street_address"), "home address"),
  ...coordinateColumns("the home").map((column) =>
    asked(column, `(?:home|student|child) (?:${column.name}|${column.aliases![0]})`),
  ),
  optional("type", "The child's type for quotas, in the district's own words"),
  asked(
    optional("current_school", "The school that the child attends now", "current_school_id"),
    "current school|school (?:.* )?(?:currently attends?|attends? now)",
    "sibling|brother|sister|grade|district|year",
  ),
  optional("twin_group", "The same value for twins who chose to share a lottery ticket", "twin_id"),
];

const LOTTERY_ID = optional("lottery_id", "The child's private lottery code. The portal makes its own", "lottery_code");

/** A fact that decides a tier or a reserve must be stated: without its column, every child would silently lack it. */
export function factColumns(policy: Policy): Column[] {
  const used = new Set([...tierLadder(policy).flat(), ...policy.reserves.map(({ group }) => group)]);
  const labels = new Map([
    ["resident", "Lives in the district"],
    ...policy.facts.map(({ id, label }) => [id, label] as const),
  ]);
  return [...labels].map(([name, label]) => ({ name, required: used.has(name), description: `Yes or no: ${label}` }));
}

const choiceNumbers = (names: string[]) => [...new Set(names.flatMap((name) => choiceNumber(name) ?? []))];

/**
 * The columns of one layout. A row per child has the choice columns that `headers` names, or twelve when it names none.
 * With no layout, those of both: what `readTable` needs to find the header.
 */
export function applicationColumns(policy: Policy, layout?: ApplicationLayout, headers: string[] = []): Column[] {
  const named = choiceNumbers(headers).sort((a, b) => a - b);
  const numbers = named.length > 0 ? named : Array.from({ length: TEMPLATE_CHOICES }, (_, place) => place + 1);
  const choices = numbers.map((number, place) => ({
    name: `choice_${number}`,
    required: place === 0,
    description: `Choice ${number}, by the school's id or name`,
  }));
  const ranking = [
    ...(!layout || layout === "row_per_child" ? choices : []),
    ...(!layout || layout === "row_per_choice" ? CHOICE_ROW : []),
  ];
  return [...CHILD, ...ranking, ...DETAILS, ...(hasPrivateCodes(policy) ? [LOTTERY_ID] : []), ...factColumns(policy)];
}

/** The layout that a header shows, once a mapping is applied; null when it shows both or neither. */
export function applicationLayout(headers: string[], mapping: Mapping = {}): ApplicationLayout | null {
  const chosen = Object.keys(mapping).filter((name) => mapping[name]);
  const perChild = choiceNumbers(chosen).length > 0;
  if (perChild !== chosen.includes("rank")) return perChild ? "row_per_child" : "row_per_choice";

  const { rank, school_id: school } = guessMapping(headers, CHOICE_ROW);
  if (choiceNumbers(headers).length > 0) return rank && school ? null : "row_per_child";
  return rank || school ? "row_per_choice" : null;
}
