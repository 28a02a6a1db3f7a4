import type { Problem } from './problems.ts';
import type { BasinScenario } from './scenario/basin-schema.ts';
import type { RiverScenario } from './scenario/river-schema.ts';
import { plural } from './units/format.ts';
import { quote } from './wording.ts';

/** A constituent that an inflow leaves out enters at 0. That is clean water for a pollutant, but not for all. */

type Body = RiverScenario | BasinScenario;

/** The constituents that natural water always has, with what their absence makes of it. */
function essentials({ processes, environment }: Body): Map<string, string> {
  const heat = processes.filter(({ type }) => type === 'heat-exchange').map(({ constituent }) => constituent);
  const entries = [
    ...processes.map(({ oxygen }) => [oxygen, 'with no oxygen at all']),
    ...[...heat, environment.temperatureFrom].map((id) => [id, 'at freezing point']),
  ];
  return new Map(entries.filter((entry): entry is [string, string] => typeof entry[0] === 'string'));
}

function watersEntering(body: Body, links: string[]): { path: string; given: ReadonlyMap<string, unknown> }[] {
  const inflows = body.inflows
    .filter(({ id }) => !links.includes(id))
    .map(({ id, concentrations }) => ({ path: `inflows.${id}`, given: concentrations }));
  const lateral = (body.model === 'river' ? body.reaches : []).flatMap(({ id, lateralInflow }) =>
    lateralInflow ? { path: `reaches.${id}.lateralInflow`, given: lateralInflow.concentrations } : [],
  );
  return [...inflows, ...lateral];
}

/** One doubt for each constituent, at the first inflow without it. `links` are inflows that bring their own. */
export function inflowAdvice(body: Body, links: string[]): Problem[] {
  return [...essentials(body)].flatMap(([id, state]) => {
    const [first, ...others] = watersEntering(body, links).filter(({ given }) => !given.has(id));
    if (!first) return [];
    const more = others.length > 0 ? ` The same goes for ${plural(others.length, 'other inflow')}.` : '';
    return {
      path: `${first.path}.concentrations.${id}`,
      message: `${quote(id)} is not given, so this water enters ${state}. Give a value, or 0 if that is meant.${more}`,
    };
  });
}
