import { isEligible, type Market, NONE, type SchoolLotteries } from "../market";
import { inGroupEverywhere, priorityKey, studentWithKey, tierAt } from "../priority";
import { transpose } from "../sparse-table";

/**
 * Under TTC a pool ranks every student, but almost all of them as every other pool does. So its order is kept as a
 * merge of a list of its own with lines that all pools share.
 */
interface Orders {
  /** By pool, sorted: the keys of the students with a tier or a group at that school in particular. */
  ownKeys: Float64Array[];
  /** By base tier, then lottery. */
  everyone: Int32Array;
  /** By group, in the same order: those who are in it at every school. */
  members: Int32Array[];
}

/** Gives the first student of a list who has not left, or NONE. */
type Head = () => number;

// No ranking affects the orders, so what-ifs on one market share them.
const ordersByMarket = new WeakMap<Market, Orders>();

function sortOwnKeys(market: Market): Float64Array[] {
  const { pools, tiers, tierRow, groupsAtPool, lottery } = market;

  function eachOwnPool(student: number, visit: (student: number, pool: number, tier?: number) => void): void {
    for (let entry = tiers.start[tierRow[student]!]!; entry < tiers.start[tierRow[student]! + 1]!; entry++) {
      const school = tiers.column[entry]!;
      for (let pool = pools.start[school]!; pool < pools.start[school + 1]!; pool++) {
        visit(student, pool, tiers.value[entry]);
      }
    }
    for (let entry = groupsAtPool.start[student]!; entry < groupsAtPool.start[student + 1]!; entry++) {
      visit(student, groupsAtPool.column[entry]!);
    }
  }

  const counts = new Int32Array(pools.seats.length);
  const count = (_: number, pool: number): void => void counts[pool]!++;
  for (let student = 0; student < tierRow.length; student++) eachOwnPool(student, count);

  const keys = Array.from(counts, (size) => new Float64Array(size));
  const add = (student: number, pool: number, tier?: number): void => {
    keys[pool]![counts[pool]!++] = priorityKey(market, student, pool, tier);
  };
  counts.fill(0);
  // In lottery order the keys come nearly sorted.
  for (const student of lottery.student) eachOwnPool(student, add);
  return keys.map((own) => own.sort());
}

function sortOrders(market: Market): Orders {
  const { baseTier, lottery } = market;
  const byBaseTier = (a: number, b: number): number =>
    baseTier[a]! - baseTier[b]! || lottery.position[a]! - lottery.position[b]!;
  const oneBaseTier = baseTier.every((tier) => tier === baseTier[0]);
  const members = transpose(market.groupsEverywhere, market.groupNames.length);
  return {
    ownKeys: sortOwnKeys(market),
    everyone: oneBaseTier ? lottery.student : lottery.student.slice().sort(byBaseTier),
    members: market.groupNames.map((_, group) =>
      members.column.subarray(members.start[group], members.start[group + 1]).sort(byBaseTier),
    ),
  };
}

/** A line that many pools read. It remembers runs of students who have left, so that each is walked only once. */
class SharedLine {
  private readonly skipTo: Int32Array;

  constructor(
    readonly students: Int32Array,
    readonly group: number,
    private readonly gone: Uint8Array,
  ) {
    this.skipTo = new Int32Array(students.length);
  }

  /** The first place at or after `from` whose student has not left; the line's length if there is none. */
  nextRemaining(from: number): number {
    const { students, skipTo, gone } = this;
    let found = from;
    while (found < students.length && gone[students[found]!]) found = skipTo[found] || found + 1;
    for (let place = from; place < found;) {
      const next = skipTo[place] || place + 1;
      skipTo[place] = found;
      place = next;
    }
    return found;
  }
}

/** A shared line may not offer her here: she is not eligible, or her tier is worse than her place in that line says. */
function isOutOfLine(market: Market, student: number, school: number): boolean {
  return !isEligible(market, student, school) || tierAt(market, student, school) > market.baseTier[student]!;
}

function headOfOwnList(market: Market, keys: Float64Array, school: number, gone: Uint8Array): Head {
  let place = 0;
  return () => {
    for (; place < keys.length; place++) {
      const student = studentWithKey(market, keys[place]!, school);
      if (!gone[student] && isEligible(market, student, school)) return student;
    }
    return NONE;
  };
}

function headOfLine(market: Market, line: SharedLine, school: number): Head {
  let place = 0;
  return () => {
    for (; (place = line.nextRemaining(place)) < line.students.length; place++) {
      if (!isOutOfLine(market, line.students[place]!, school)) return line.students[place]!;
    }
    return NONE;
  };
}

/** With a lottery per school, the line gives only the best base tier left; the school's own draws order that tier. */
function headOfShuffledLine(
  market: Market,
  line: SharedLine,
  school: number,
  gone: Uint8Array,
  lotteries: SchoolLotteries,
): Head {
  const headInLine = headOfLine(market, line, school);
  let tier = NONE;
  let draw = 0;
  return () => {
    const first = headInLine();
    if (first === NONE) return NONE;
    if (market.baseTier[first] !== tier) [tier, draw] = [market.baseTier[first]!, 0];
    for (; ; draw++) {
      const student = market.lottery.student[lotteries.positionOf(school, draw)];
      if (student === undefined || gone[student] || market.baseTier[student] !== tier) continue;
      const inLine = line.group === NONE || inGroupEverywhere(market, student, line.group);
      if (inLine && !isOutOfLine(market, student, school)) return student;
    }
  };
}

/** Returns a function that gives a pool's best student among those not marked in `gone`, or NONE when all are. */
export function pointToTopStudents(market: Market, gone: Uint8Array): (pool: number) => number {
  const orders = ordersByMarket.get(market) ?? sortOrders(market);
  ordersByMarket.set(market, orders);
  const { pools, schoolLotteries } = market;
  const everyone = new SharedLine(orders.everyone, NONE, gone);
  const members = orders.members.map((students, group) => new SharedLine(students, group, gone));

  const headsByPool = Array.from(pools.school, (school, pool) => {
    const lines = pools.group[pool] === NONE ? [everyone] : [everyone, members[pools.group[pool]!]!];
    const shared = lines.map((line) =>
      schoolLotteries
        ? headOfShuffledLine(market, line, school, gone, schoolLotteries)
        : headOfLine(market, line, school),
    );
    return [headOfOwnList(market, orders.ownKeys[pool]!, school, gone), ...shared];
  });

  const top = new Int32Array(pools.seats.length).fill(NONE);
  return (pool) => {
    if (top[pool] !== NONE && !gone[top[pool]!]) return top[pool]!;
    let best = NONE;
    let bestKey = Infinity;
    for (const head of headsByPool[pool]!) {
      const student = head();
      const key = student === NONE ? Infinity : priorityKey(market, student, pool);
      if (key < bestKey) {
        best = student;
        bestKey = key;
      }
    }
    return (top[pool] = best);
  };
}
