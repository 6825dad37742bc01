import type { PublishableMechanism } from "@/lib/domain/rounds/policy";
import { walkThrough, type Step } from "@/lib/matching";
import { exampleMarket, type ExampleChild, type ExampleSchool } from "./example-market";

export interface ExampleEvent {
  kind: "asks" | "holds" | "turnsAway" | "wants" | "offers" | "trades" | "takesOwn" | "full" | "takes";
  child: ExampleChild;
  school: ExampleSchool;
}

/** One picture of the walk-through: what has just happened, and where each child stands. */
export interface Frame {
  events: ExampleEvent[];
  at: { child: ExampleChild; school: ExampleSchool; state: "asking" | "held" | "turnedAway" | "seated" }[];
}

type Spot = Frame["at"][number];

const event = (kind: ExampleEvent["kind"], child: string, school: string) => ({ kind, child, school }) as ExampleEvent;
const spot = (state: Spot["state"], child: string, school: string) => ({ state, child, school }) as Spot;

function framesOf(step: Step, before: Spot[]): Frame[] {
  const staying = before.filter(({ state }) => state === "held" || state === "seated");
  switch (step.mechanism) {
    case "da": {
      const asked = step.schools.filter(({ schoolId }) => step.asks.some((ask) => ask.schoolId === schoolId));
      return [
        {
          events: step.asks.map((ask) => event("asks", ask.studentId, ask.schoolId)),
          at: [...staying, ...step.asks.map((ask) => spot("asking", ask.studentId, ask.schoolId))],
        },
        {
          events: asked.flatMap(({ schoolId, held, turnedAway }) => [
            ...held.map((id) => event("holds", id, schoolId)),
            ...turnedAway.map((id) => event("turnsAway", id, schoolId)),
          ]),
          at: step.schools.flatMap(({ schoolId, held, turnedAway }) => [
            ...held.map((id) => spot("held", id, schoolId)),
            ...turnedAway.map((id) => spot("turnedAway", id, schoolId)),
          ]),
        },
      ];
    }
    case "ttc":
      return [
        {
          events: [
            ...step.studentsPoint.map((pair) => event("wants", pair.studentId, pair.schoolId)),
            ...step.schoolsPoint.map((pair) => event("offers", pair.studentId, pair.schoolId)),
          ],
          at: [...staying, ...step.studentsPoint.map((pair) => spot("asking", pair.studentId, pair.schoolId))],
        },
        {
          events: step.cycles.flatMap((cycle) =>
            cycle.map((pair) => event(cycle.length > 1 ? "trades" : "takesOwn", pair.studentId, pair.schoolId)),
          ),
          at: [...staying, ...step.cycles.flat().map((pair) => spot("seated", pair.studentId, pair.schoolId))],
        },
      ];
    case "serial": {
      const taken = step.schoolId === null ? [] : [step.schoolId];
      return [
        {
          events: [
            ...step.full.map((id) => event("full", step.studentId, id)),
            ...taken.map((id) => event("takes", step.studentId, id)),
          ],
          at: [...staying, ...taken.map((id) => spot("seated", step.studentId, id))],
        },
      ];
    }
  }
}

/** The example as the real engine works it out for one list, from the empty start to the final seats. */
export function exampleFrames(mechanism: PublishableMechanism, yourRanking: ExampleSchool[]): Frame[] {
  const { steps, assignment } = walkThrough(exampleMarket(yourRanking, mechanism), mechanism);
  const frames: Frame[] = [{ events: [], at: [] }];
  for (const step of steps) frames.push(...framesOf(step, frames[frames.length - 1]!.at));
  return [
    ...frames,
    { events: [], at: assignment.flatMap(([child, school]) => (school ? [spot("seated", child, school)] : [])) },
  ];
}
