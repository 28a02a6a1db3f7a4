import { once } from 'node:events';
import { createServer } from 'node:net';
import Sqlite from 'better-sqlite3';
import { stillWater } from '../support/still-water.ts';

/** A port of our own on loopback, which nothing should ever call. */
export async function tripwire() {
  const wire = { url: '', calls: 0, close: () => server.close() };
  const server = createServer((socket) => (wire.calls++, socket.destroy())).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return Object.assign(wire, { url: `http://127.0.0.1:${server.address().port}/` });
}

/** Leaves any text or attribute that it is put in, and makes an element. */
export const markup = (url) => `"'></title></svg><img data-planted src=${url}>`;

/** Every free text is markup. */
export function strangersRiver(url) {
  const text = markup(url);
  const [reach] = stillWater().reaches;
  return stillWater({
    $schema: url,
    name: text,
    description: text,
    reaches: [{ ...reach, id: text, to: text }],
    stations: [{ id: text, reach: text, at: 500 }],
    standards: [{ id: text, constituent: 'dye', limit: 4 }],
  });
}

export function alter(path, statement, ...values) {
  const database = new Sqlite(path);
  database.unsafeMode().pragma('writable_schema = ON');
  database.prepare(statement).run(...values);
  database.close();
}

/** Copies of a JSON value, each with one part replaced. Of a list, only the first item is looked into. */
export function* withEachPart(value, replacement, path = '') {
  if (typeof value !== 'object' || value === null) return;
  for (const key of Object.keys(value).slice(0, Array.isArray(value) ? 1 : undefined)) {
    const place = `${path}.${key}`;
    const copy = (part) => Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: part });
    yield [place, copy(replacement)];
    for (const [inner, part] of withEachPart(value[key], replacement, place)) yield [inner, copy(part)];
  }
}
