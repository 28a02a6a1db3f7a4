import { refuse } from '../problems.ts';
import type { BasinScenario } from '../scenario/basin-schema.ts';
import { objectsIn, textsAt, type Loose } from '../scenario/names.ts';
import type { RiverScenario } from '../scenario/river-schema.ts';
import { requireScenario } from '../scenario/validate.ts';

export type WaterBody = RiverScenario | BasinScenario;

/** In metres. */
export type Spot = { reach: string; at: number } | { x: number; y: number };

export function requireWaterBody(document: Loose): WaterBody {
  const scenario = requireScenario(document);
  if (scenario.model === 'river' || scenario.model === 'basin') return scenario;
  const advice = scenario.model === 'linked' ? ' Study one of its parts as a scenario of its own.' : '';
  refuse('model', `This study is for a river or a basin, and the scenario is ${scenario.model}.${advice}`);
}

export const idsIn = (list: unknown): string[] => textsAt(objectsIn(list), 'id');

/** A choice is made for the user only where there is no other. */
export const onlyOne = <Item>(items: Item[]): Item | undefined => (new Set(items).size === 1 ? items[0] : undefined);

/** What a study of a release is about, unless its settings say. */
export const usualConstituent = ({ constituents }: Loose, mentions: unknown): string | undefined =>
  onlyOne(idsIn(constituents)) ?? onlyOne(textsAt(objectsIn(mentions), 'constituent'));
