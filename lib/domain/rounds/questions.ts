import type { Localized } from "@/lib/domain/platform/localized";

export const QUESTION_KINDS = ["yes_no", "choice", "text"] as const;
export const QUESTION_FEEDS = ["nothing", "fact", "type"] as const;
export const QUESTION_CHECKS = ["none", "staff", "proof"] as const;

/** One of the district's own questions to families. */
export interface Question {
  id: string;
  text: Localized;
  kind: (typeof QUESTION_KINDS)[number];
  /** What staff need before an answer counts. */
  check: (typeof QUESTION_CHECKS)[number];
  feeds: (typeof QUESTION_FEEDS)[number];
  /** The fact or type that a yes, or any text, gives. */
  gives: string;
  /** The type that a no gives. */
  otherwise: string;
  /** For a choice, each with the fact or type that it gives, if any. An answer is stored as its English words. */
  options: { text: Localized; gives: string }[];
}

export const ANSWER_STATUSES = ["waiting", "confirmed", "returned"] as const;

export interface Answer {
  questionId: string;
  value: string;
  status: (typeof ANSWER_STATUSES)[number];
}

export const isAnswerTo = ({ kind, options }: Question, value: string): boolean =>
  kind === "text"
    ? value !== ""
    : (kind === "yes_no" ? ["yes", "no"] : options.map(({ text }) => text.en)).includes(value);

/** The fact or type that this answer asks for, or "". */
export function claimOf(question: Question, value: string): string {
  const { kind, feeds, gives, otherwise, options } = question;
  if (feeds === "nothing" || !isAnswerTo(question, value)) return "";
  if (kind === "choice") return options.find(({ text }) => text.en === value)!.gives;
  return kind === "yes_no" && value === "no" ? (feeds === "type" ? otherwise : "") : gives;
}

/** An answer that asks for nothing needs no check, unless the question is asked for its own sake. */
export const needsCheck = (question: Question, value: string): boolean =>
  question.check !== "none" &&
  isAnswerTo(question, value) &&
  (question.feeds === "nothing" ? value !== "no" : claimOf(question, value) !== "");

/** The facts or types that a child's answers have earned. One that is missing, waiting for staff or returned earns nothing. */
export function earned(questions: Question[], answers: Answer[], feeds: "fact" | "type"): string[] {
  return answers.flatMap(({ questionId, value, status }) => {
    const question = questions.find(({ id }) => id === questionId);
    const counts = status === "confirmed" || (status === "waiting" && question?.check === "none");
    return (question?.feeds === feeds && counts && claimOf(question, value)) || [];
  });
}

export const asksType = ({ questions = [] }: { questions?: Question[] }): boolean =>
  questions.some(({ feeds }) => feeds === "type");

export const givesFact = ({ feeds, gives, options }: Question, fact: string): boolean =>
  feeds === "fact" && [gives, ...options.map((option) => option.gives)].includes(fact);

export const isAsked = ({ questions = [] }: { questions?: Question[] }, fact: string): boolean =>
  questions.some((question) => givesFact(question, fact));
