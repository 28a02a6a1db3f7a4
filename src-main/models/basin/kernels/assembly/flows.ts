import { both, bytes, high, low, minus, most, one, ONE, over, pair, PAIR, plus, plusTimes, put, times } from './pairs';
import { firstCell, firstFace, firstRunOf, lengthOf, RUN } from './runs';

/** Faces in a part of the kernels that go by faces. */
export const FACES = 2048;

/** Sets `flows` to a sum of patterns. `terms` holds the address and the factor of each, as doubles. */
export function superpose(_thread: i32, part: i32, flows: usize, faces: i32, terms: usize, count: i32): void {
  const first = bytes(part * FACES);
  const end = bytes(min(faces, (part + 1) * FACES));
  for (let k = 0; k < count; k++, terms += PAIR) {
    const pattern = usize(one(terms));
    const factor = both(one(terms + ONE));
    for (let at = first; at < end; at += PAIR) {
      v128.store(flows + at, plusTimes(k > 0 ? pair(flows + at) : both(0), factor, pair(pattern + at)));
    }
  }
}

/** The values on the south and the north face of a cell. */
function southAndNorth(byFace: usize, southFaces: usize, at: usize): v128 {
  return pair(byFace + bytes(load<i32>(southFaces + (at >> 1))));
}

/** 0 at a wall. */
function perDepth(flows: v128, depths: v128): v128 {
  return over(flows, most(depths, both(f64.MIN_NORMAL_VALUE)));
}

/** Clears the second value at the odd end of a run. */
function wet(value: v128, whole: bool): v128 {
  return whole ? value : f64x2.replace_lane(value, 1, 0);
}

function greater(value: v128): f64 {
  return max(low(value), high(value));
}

/**
 * Writes each cell's velocity, the mean of those through its faces, and its speed; and the part's greatest speed.
 * `faceDepth` has the faces along x, and `southDepth` those along y in the order of the cells, which is faster to read.
 */
export function velocities(
  _thread: i32,
  part: i32,
  table: usize,
  flows: usize,
  faceDepth: usize,
  southDepth: usize,
  columns: i32,
  southFaces: usize,
  startingDepth: usize,
  depth: usize,
  cellSize: f64,
  u: usize,
  v: usize,
  speed: usize,
  into: usize,
): void {
  const width = both(2 * cellSize);
  let fastest = both(0);
  for (let run = firstRunOf(table, part), last = firstRunOf(table, part + 1); run < last; run += RUN) {
    const end = bytes(firstCell(run) + lengthOf(run));
    let face = bytes(firstFace(run));
    let west = perDepth(both(one(flows + face)), both(one(faceDepth + face)));
    for (let at = bytes(firstCell(run)); at < end; at += PAIR, face += PAIR) {
      const whole = at + ONE < end;
      const east = perDepth(v128.load(flows + face, ONE), v128.load(faceDepth + face, ONE));
      const first = southAndNorth(flows, southFaces, at);
      const second = southAndNorth(flows, southFaces, whole ? at + ONE : at);
      const south = perDepth(f64x2.shuffle(first, second, 0, 2), pair(southDepth + at));
      const north = perDepth(f64x2.shuffle(first, second, 1, 3), pair(southDepth + at + bytes(columns)));
      const scale = over(pair(startingDepth + at), times(width, pair(depth + at)));
      const alongX = times(scale, plus(f64x2.shuffle(west, east, 1, 2), east));
      const alongY = times(scale, plus(south, north));
      const size = f64x2.sqrt(plusTimes(times(alongX, alongX), alongY, alongY));
      put(u + at, alongX, whole);
      put(v + at, alongY, whole);
      put(speed + at, size, whole);
      fastest = most(fastest, wet(size, whole));
      west = east;
    }
  }
  store<f64>(into + bytes(part), greater(fastest));
}

/** Writes five numbers for a part: the greatest renewal, squeeze and change of level; Σ V renewal²; and Σ V. */
export function flowRates(
  _thread: i32,
  part: i32,
  table: usize,
  flows: usize,
  southFaces: usize,
  volume: usize,
  sources: usize,
  into: usize,
): void {
  const unit = both(1);
  let renewal = both(0);
  let squeeze = both(0);
  let level = both(0);
  let renewing = both(0);
  let water = both(0);
  for (let run = firstRunOf(table, part), last = firstRunOf(table, part + 1); run < last; run += RUN) {
    const end = bytes(firstCell(run) + lengthOf(run));
    for (let at = bytes(firstCell(run)), face = flows + bytes(firstFace(run)); at < end; at += PAIR, face += PAIR) {
      const whole = at + ONE < end;
      const first = southAndNorth(flows, southFaces, at);
      const second = southAndNorth(flows, southFaces, whole ? at + ONE : at);
      const west = pair(face);
      const east = v128.load(face, ONE);
      const south = f64x2.shuffle(first, second, 0, 2);
      const north = f64x2.shuffle(first, second, 1, 3);
      const perVolume = wet(over(unit, pair(volume + at)), whole);
      const through = most(most(f64x2.abs(west), f64x2.abs(east)), most(f64x2.abs(south), f64x2.abs(north)));
      const gain = plus(minus(west, east), minus(south, north));
      const alongAxis = most(f64x2.abs(minus(west, east)), f64x2.abs(minus(south, north)));
      renewal = most(renewal, times(through, perVolume));
      squeeze = most(squeeze, times(most(alongAxis, f64x2.abs(gain)), perVolume));
      level = most(level, times(f64x2.abs(plus(gain, pair(sources + at))), perVolume));
      renewing = plusTimes(renewing, through, times(through, perVolume));
      water = plus(water, wet(pair(volume + at), whole));
    }
  }
  into += bytes(5 * part);
  store<f64>(into, greater(renewal));
  store<f64>(into, greater(squeeze), ONE);
  store<f64>(into, greater(level), 2 * ONE);
  store<f64>(into, low(renewing) + high(renewing), 3 * ONE);
  store<f64>(into, low(water) + high(water), 4 * ONE);
}

/**
 * With Δu across y and Δv across x, over the cells of a part that have water on all four sides, writes three numbers:
 * Σ V |Δu Δv|, Σ V, and the greatest of |v Δu| and |u Δv|.
 */
export function turning(
  _thread: i32,
  part: i32,
  table: usize,
  columns: i32,
  volume: usize,
  u: usize,
  v: usize,
  into: usize,
): void {
  const row = bytes(columns);
  const zero = both(0);
  let turned = zero;
  let water = zero;
  let crossing = zero;
  for (let run = firstRunOf(table, part), last = firstRunOf(table, part + 1); run < last; run += RUN) {
    const end = bytes(firstCell(run) + lengthOf(run) - 1);
    for (let at = bytes(firstCell(run) + 1); at < end; at += PAIR) {
      const inner = v128.and(f64x2.gt(pair(volume + at - row), zero), f64x2.gt(pair(volume + at + row), zero));
      const held = wet(v128.and(inner, pair(volume + at)), at + ONE < end);
      const acrossY = f64x2.abs(minus(pair(u + at + row), pair(u + at - row)));
      const acrossX = f64x2.abs(minus(pair(v + at + ONE), pair(v + at - ONE)));
      const cross = most(times(acrossY, f64x2.abs(pair(v + at))), times(acrossX, f64x2.abs(pair(u + at))));
      crossing = most(crossing, v128.and(cross, f64x2.gt(held, zero)));
      turned = plusTimes(turned, held, times(acrossY, acrossX));
      water = plus(water, held);
    }
  }
  into += bytes(3 * part);
  store<f64>(into, low(turned) + high(turned));
  store<f64>(into, low(water) + high(water), ONE);
  store<f64>(into, greater(crossing), 2 * ONE);
}

/**
 * Lists the cells of a part whose volume a step along x would change by more than itself. The list is written to
 * `cells` from the part's first cell on, and `into` takes where it starts and ends.
 */
export function findStrained(
  _thread: i32,
  part: i32,
  table: usize,
  flows: usize,
  volume: usize,
  step: f64,
  cells: usize,
  into: usize,
): void {
  const first = firstCell(firstRunOf(table, part));
  let end = first;
  for (let run = firstRunOf(table, part), last = firstRunOf(table, part + 1); run < last; run += RUN) {
    let face = flows + bytes(firstFace(run));
    for (let cell = firstCell(run), beyond = cell + lengthOf(run); cell < beyond; cell++, face += ONE) {
      if (step * abs(one(face) - one(face + ONE)) > one(volume + bytes(cell)))
        store<i32>(cells + (usize(end++) << 2), cell);
    }
  }
  store<f64>(into + bytes(2 * part), first);
  store<f64>(into + bytes(2 * part), end, ONE);
}

export function copyFlows(_thread: i32, part: i32, into: usize, faces: i32, flows: usize): void {
  const first = bytes(part * FACES);
  for (let at = first, end = bytes(min(faces, (part + 1) * FACES)); at < end; at += PAIR)
    v128.store(into + at, pair(flows + at));
}
