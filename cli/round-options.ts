import { type Command, InvalidArgumentError, Option } from "commander";
import type { ZoneKind } from "@/lib/domain/schools/zones";
import { MECHANISMS } from "@/lib/matching/document";

export const mechanismOption = (): Option =>
  new Option("--mechanism <name>", "the rule that gives out seats").choices(MECHANISMS);

function miles(text: string): number {
  const number = /^\d*[.,]?\d+$/.test(text.trim()) ? Number(text.replace(",", ".")) : NaN;
  if (!(number <= 100)) throw new InvalidArgumentError("Give a number of miles from 0 to 100, such as 1.5.");
  return number;
}

function zoneKind(text: string): ZoneKind {
  if (/^walk([ _-]?zone)?$/i.test(text)) return "walkZone";
  if (/^attendance([ _-]?area)?$/i.test(text)) return "attendanceArea";
  throw new InvalidArgumentError("Give walk_zone or attendance_area.");
}

function notEmpty(text: string): string {
  if (text.trim() === "") throw new InvalidArgumentError("It must not be empty.");
  return text;
}

function lotteryCount(text: string): number {
  if (!/^[1-9]\d{0,3}$/.test(text)) throw new InvalidArgumentError("Give a whole number from 1 to 9999.");
  return Number(text);
}

export const withRoundInputs = (command: Command): Command =>
  command
    .requiredOption("--schools <file>", "schools and their seats (CSV or xlsx)")
    .requiredOption("--applications <file>", "children and their rankings (CSV or xlsx)")
    .option("--policy <file>", "tiers, guarantees, quotas and reserves (JSON)")
    .option("--zones <file>", "walk zones and attendance areas (GeoJSON, KML, KMZ or a zipped shapefile)")
    .option("--zone-kind <kind>", "walk_zone or attendance_area, for zones that state no kind", zoneKind)
    .option("--zone-id <property>", "the property that names a zone's school, or several with commas", notEmpty)
    .option("--streets <file>", 'street centre lines, for a policy with "walkBy": "streets"')
    .option("--warnings <file>", "write every warning to this file (CSV)")
    .option("--scores <file>", "scores of auditions or exams (CSV or xlsx)")
    .option("--walk-miles <number>", "the walk radius (default: the policy's, or 1)", miles)
    .addOption(
      new Option("--date-order <order>", "how to read a date such as 03/04/2019").choices(["month-first", "day-first"]),
    );

/** The commands that run a round from files. */
export function addRoundCommands(program: Command): void {
  withRoundInputs(program.command("assign"))
    .description("Run a whole round from files, with no database, and print the placements as CSV")
    .option("--seed <text>", "the lottery's seed", notEmpty)
    .addOption(
      new Option(
        "--given-lottery",
        "in place of --seed, order each grade by the applications' lottery_number",
      ).conflicts("seed"),
    )
    .option("--against <file>", "another system's placements, to show every difference from them")
    .addOption(mechanismOption())
    .addOption(new Option("--fallback <rule>", "give unplaced children the nearest seat left").choices(["nearest"]))
    .action(async (options, command: Command) => {
      if (options.seed === undefined && !options.givenLottery)
        command.error("error: required option '--seed <text>' not specified. Give it, or --given-lottery");
      await (await import("./assign")).assignCommand(options);
    });

  withRoundInputs(program.command("chances"))
    .description("Estimate each child's chance of any listed seat from an earlier year's applications, as CSV")
    .requiredOption("--past-applications <file>", "an earlier year's children and rankings (CSV or xlsx)")
    .option("--past-schools <file>", "that year's schools, if they were not the same")
    .addOption(mechanismOption().choices(["da", "ttc", "serial"]))
    .action(async (options) => (await import("./chances")).chancesCommand(options));

  withRoundInputs(program.command("compare"))
    .description("Run every mechanism on the same files over many lotteries, and print them side by side")
    .option("--lotteries <count>", "how many lotteries to draw", lotteryCount, 20)
    .option("--seed <text>", "what the lotteries are drawn from", notEmpty, "compare")
    .option("--lottery-per-school", "also run ttc, boston and columbus with a lottery per school")
    .option("--json", "print the figures as JSON")
    .action(async (options) => (await import("./compare")).compareCommand(options));
}
