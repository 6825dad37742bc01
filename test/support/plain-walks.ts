const RADIANS = Math.PI / 180;
const onSphere = ([longitude, latitude]) => {
  const [x, y] = [longitude * RADIANS, latitude * RADIANS];
  return [Math.cos(y) * Math.cos(x), Math.cos(y) * Math.sin(x), Math.sin(y)].map((part) => part * 3958.7613);
};
const minus = (a, b) => a.map((part, axis) => part - b[axis]);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const apart = (a, b) => Math.hypot(...minus(a, b));

/**
 * Walks along lines of [longitude, latitude], sharing nothing with the product: chords in three dimensions, every
 * segment tried for the nearest, and every way tried again until none gets shorter.
 */
export function plainWalks(lines) {
  const segments = lines.flatMap((line) =>
    line.slice(1).map((end, at) => [line[at], end].map((corner) => ({ name: String(corner), at: onSphere(corner) }))),
  );
  const ways = new Map();
  for (const [a, b] of segments)
    for (const [from, to] of [
      [a, b],
      [b, a],
    ])
      ways.set(from.name, [...(ways.get(from.name) ?? []), [to.name, apart(a.at, b.at)]]);

  function join({ longitude, latitude }) {
    const place = onSphere([longitude, latitude]);
    let best = { step: Infinity };
    for (const segment of segments) {
      const [a, along] = [segment[0].at, minus(segment[1].at, segment[0].at)];
      const share = Math.min(1, Math.max(0, dot(minus(place, a), along) / dot(along, along) || 0));
      const at = a.map((part, axis) => part + share * along[axis]);
      if (apart(place, at) < best.step) best = { segment, at, step: apart(place, at) };
    }
    return best;
  }

  function from(start) {
    const miles = new Map(start.segment.map(({ name, at }) => [name, apart(start.at, at)]));
    const open = new Set(miles.keys());
    for (const name of open) {
      open.delete(name);
      for (const [next, length] of ways.get(name)) {
        if (miles.get(name) + length >= (miles.get(next) ?? Infinity)) continue;
        miles.set(next, miles.get(name) + length);
        open.add(next);
      }
    }
    return (end) =>
      start.step +
      end.step +
      Math.min(
        start.segment === end.segment ? apart(start.at, end.at) : Infinity,
        ...end.segment.map(({ name, at }) => (miles.get(name) ?? Infinity) + apart(at, end.at)),
      );
  }

  /** By school, then by home. */
  return (schools, homes) => {
    const ends = homes.map(join);
    return schools.map((school) => ends.map(from(join(school))));
  };
}

/** A place so many miles east and north of a fixed one. */
export const mile = (east, north) => ({ longitude: -71 + east / 51.3464, latitude: 42 + north / 69.0934 });
const street = (properties, ...corners) => ({
  type: "Feature",
  properties,
  geometry: { type: "LineString", coordinates: corners.map(([east, north]) => Object.values(mile(east, north))) },
});

/** Two banks 0.2 miles apart, with a motorway bridge at the school and a footbridge a mile east. One lane joins nothing. */
export const RIVER_TOWN = JSON.stringify({
  type: "FeatureCollection",
  features: [
    street({ MTFCC: "S1400" }, [-2, 0], [0, 0], [1, 0]),
    street({ MTFCC: "S1400" }, [-2, 0.2], [0, 0.2], [1, 0.2]),
    street({ MTFCC: "S1710" }, [1, 0], [1, 0.2]),
    street({ MTFCC: "S1100" }, [0, 0], [0, 0.2]),
    street({ MTFCC: "S1400" }, [-0.5, -0.2], [-0.4, -0.2]),
  ],
});
export const RIVER_HOMES = {
  near: mile(0.5, -0.05),
  across: mile(0, 0.22),
  lane: mile(-0.45, -0.21),
  field: mile(0.2, -0.9),
};
