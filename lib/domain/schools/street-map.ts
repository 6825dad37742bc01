import Flatbush from "flatbush";
import FlatQueue from "flatqueue";
import { boxAround, milesBetween } from "./geo";
import type { Point } from "./school";

/** A street's longitudes and latitudes in turn. */
export type StreetLine = number[];

/** Where a place joins the streets: at the nearest point of the nearest segment. */
export interface Access {
  segment: number;
  /** The miles from the segment's start. */
  along: number;
  /** The miles of the straight step to it. */
  step: number;
}

/** The junctions within some miles of one place, in order, with the walk to each. */
export interface Reach {
  from: Access;
  nodes: Int32Array;
  miles: Float64Array;
}

/** Streets meet where their points are the same to six decimals, which is about 10 cm. */
const GRID = 1e6;
/** About 250 MB. */
const MOST_REMEMBERED = 20_000_000;

/** Streets as a network. Two meet wherever they share a point, and not where they only cross, as at a bridge. */
export class StreetMap {
  private readonly points: Point[] = [];
  /** Segment s runs from node `ends[2s]` to node `ends[2s + 1]`. */
  private readonly ends: Int32Array;
  private readonly lengths: Float64Array;
  /** The places in `ends` that hold node n are `exits[firstExit[n]]` up to `exits[firstExit[n + 1]]`. */
  private readonly firstExit: Int32Array;
  private readonly exits: Int32Array;
  private readonly index: Flatbush;
  /** A search's miles by node. Infinite between searches. */
  private readonly walked: Float64Array;
  private readonly reaches = new Map<string, Reach>();
  private remembered = 0;
  private readonly pieces: Int32Array;
  /** The longest connected piece, and its share of all the miles. */
  readonly main: { piece: number; share: number };

  /** At least one line must have two different points. */
  constructor(lines: StreetLine[]) {
    const numbers = new Map<string, number>();
    const ends: number[] = [];
    for (const line of lines) {
      let previous = -1;
      for (let at = 0; at < line.length; at += 2) {
        const key = `${Math.round(line[at]! * GRID)} ${Math.round(line[at + 1]! * GRID)}`;
        let node = numbers.get(key);
        if (node === undefined)
          numbers.set(key, (node = this.points.push({ longitude: line[at]!, latitude: line[at + 1]! }) - 1));
        if (previous >= 0 && previous !== node) ends.push(previous, node);
        previous = node;
      }
    }
    this.ends = Int32Array.from(ends);
    this.lengths = new Float64Array(ends.length / 2);
    this.index = new Flatbush(this.lengths.length);
    for (let segment = 0; segment < this.lengths.length; segment++) {
      const [a, b] = this.endsOf(segment);
      this.lengths[segment] = milesBetween(a, b);
      this.index.add(
        Math.min(a.longitude, b.longitude),
        Math.min(a.latitude, b.latitude),
        Math.max(a.longitude, b.longitude),
        Math.max(a.latitude, b.latitude),
      );
    }
    this.index.finish();

    const nodes = this.points.length;
    this.firstExit = new Int32Array(nodes + 1);
    for (const node of ends) this.firstExit[node + 1]!++;
    for (let node = 0; node < nodes; node++) this.firstExit[node + 1]! += this.firstExit[node]!;
    const free = this.firstExit.slice();
    this.exits = new Int32Array(ends.length);
    ends.forEach((node, place) => (this.exits[free[node]!++] = place));
    this.walked = new Float64Array(nodes).fill(Infinity);
    this.pieces = new Int32Array(nodes).fill(-1);
    this.main = this.findPieces();
  }

  access(place: Point): Access {
    const [first] = this.index.neighbors(place.longitude, place.latitude, 1);
    let best = this.accessAt(place, first!);
    // The nearest box need not hold the nearest street, but that street is no further than this one.
    const { west, south, east, north } = boxAround(place, best.step);
    for (const segment of this.index.search(west, south, east, north)) {
      const other = this.accessAt(place, segment);
      if (other.step < best.step || (other.step === best.step && segment < best.segment)) best = other;
    }
    return best;
  }

  /** The same for places that streets connect. */
  pieceOf({ segment }: Access): number {
    return this.pieces[this.ends[2 * segment]!]!;
  }

  /** The miles from one place to each of several: Infinity where no street leads there. */
  walks(from: Point, to: Point[]): number[] {
    const start = this.access(from);
    const targets = to.map((place) => this.access(place));
    const wanted = new Set(
      targets
        .filter((target) => this.pieceOf(target) === this.pieceOf(start))
        .flatMap(({ segment }) => [this.ends[2 * segment]!, this.ends[2 * segment + 1]!]),
    );
    return this.search(start, Infinity, wanted, () =>
      targets.map((target) => this.finish(start, target, (node) => this.walked[node]!)),
    );
  }

  /** Searched once for a school, and then asked about every home near it. */
  reach(from: Point, most: number): Reach {
    const key = `${from.latitude} ${from.longitude} ${most}`;
    const known = this.reaches.get(key);
    if (known) return known;
    const start = this.access(from);
    const reach = this.search(start, most, null, (touched) => {
      const nodes = Int32Array.from(touched).sort();
      return { from: start, nodes, miles: Float64Array.from(nodes, (node) => this.walked[node]!) };
    });
    if ((this.remembered += reach.nodes.length) > MOST_REMEMBERED) {
      this.reaches.clear();
      this.remembered = 0;
    }
    this.reaches.set(key, reach);
    return reach;
  }

  /** Exact up to the miles of the reach. Beyond them it is at least the true walk. */
  walkIn({ from, nodes, miles }: Reach, to: Access): number {
    return this.finish(from, to, (node) => {
      let [low, high] = [0, nodes.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (nodes[middle]! < node) low = middle + 1;
        else high = middle;
      }
      return nodes[low] === node ? miles[low]! : Infinity;
    });
  }

  private finish(from: Access, { segment, along, step }: Access, milesTo: (node: number) => number): number {
    const direct = from.segment === segment ? from.step + Math.abs(from.along - along) : Infinity;
    const byStart = milesTo(this.ends[2 * segment]!) + along;
    const byEnd = milesTo(this.ends[2 * segment + 1]!) + this.lengths[segment]! - along;
    return step + Math.min(direct, byStart, byEnd);
  }

  /** Dijkstra's search, as far as `most` miles or until each wanted node is settled. */
  private search<Result>(
    { segment, along, step }: Access,
    most: number,
    wanted: Set<number> | null,
    read: (touched: number[]) => Result,
  ): Result {
    const { walked, ends, exits, firstExit, lengths } = this;
    const queue = new FlatQueue<number>();
    const touched: number[] = [];
    const arrive = (node: number, miles: number) => {
      if (miles > most || miles >= walked[node]!) return;
      if (walked[node] === Infinity) touched.push(node);
      walked[node] = miles;
      queue.push(node, miles);
    };
    arrive(ends[2 * segment]!, step + along);
    arrive(ends[2 * segment + 1]!, step + lengths[segment]! - along);
    while (queue.length > 0 && wanted?.size !== 0) {
      const miles = queue.peekValue()!;
      const node = queue.pop()!;
      if (miles > walked[node]!) continue;
      wanted?.delete(node);
      for (let exit = firstExit[node]!; exit < firstExit[node + 1]!; exit++)
        arrive(ends[exits[exit]! ^ 1]!, miles + lengths[exits[exit]! >> 1]!);
    }
    const result = read(touched);
    for (const node of touched) walked[node] = Infinity;
    return result;
  }

  private endsOf(segment: number): [Point, Point] {
    return [this.points[this.ends[2 * segment]!]!, this.points[this.ends[2 * segment + 1]!]!];
  }

  /** Around one place the earth is flat enough, once degrees of longitude are narrowed to those of latitude. */
  private accessAt(place: Point, segment: number): Access {
    const [a, b] = this.endsOf(segment);
    const narrowing = Math.cos((place.latitude * Math.PI) / 180) ** 2;
    const [east, north] = [b.longitude - a.longitude, b.latitude - a.latitude];
    const towards = (place.longitude - a.longitude) * east * narrowing + (place.latitude - a.latitude) * north;
    const share = Math.min(1, Math.max(0, towards / (east * east * narrowing + north * north)));
    const nearest = { longitude: a.longitude + share * east, latitude: a.latitude + share * north };
    return { segment, along: share * this.lengths[segment]!, step: milesBetween(place, nearest) };
  }

  private findPieces(): StreetMap["main"] {
    const { pieces, ends, exits, firstExit, lengths } = this;
    let [main, longest, total] = [0, 0, 0];
    for (let piece = 0; piece < pieces.length; piece++) {
      if (pieces[piece] !== -1) continue;
      pieces[piece] = piece;
      let miles = 0;
      for (const open = [piece]; open.length > 0;) {
        const node = open.pop()!;
        for (let exit = firstExit[node]!; exit < firstExit[node + 1]!; exit++) {
          const next = ends[exits[exit]! ^ 1]!;
          miles += lengths[exits[exit]! >> 1]!;
          if (pieces[next] === -1) open.push(next);
          pieces[next] = piece;
        }
      }
      total += miles;
      if (miles > longest) [main, longest] = [piece, miles];
    }
    return { piece: main, share: longest / total };
  }
}
