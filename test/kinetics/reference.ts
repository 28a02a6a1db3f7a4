import { PROCESSES } from '../../shared/kinetics/processes.ts';
import { DIMENSIONS } from '../../shared/units/dimensions.ts';
import { inUnit } from '../../shared/units/quantity.ts';
import { rounded } from '../../shared/wording.ts';

/** The last part of docs/kinetics.md, from the descriptors. */

export const REFERENCE_HEADING = '## Every process';

function typicalRange({ typical, dimension }) {
  if (!typical) return '';
  const measure = DIMENSIONS[dimension] ?? dimension;
  const [low, high] = typical.map((value) => rounded(inUnit(value, measure, measure.si), 3));
  return `${low} to ${high} ${measure.si === '1' ? '' : measure.si}`;
}

function row(key, about) {
  const fallback = about.default ?? (about.optional ? 'optional' : 'required');
  const choices = about.choices ? ` One of ${about.choices.map((choice) => `\`${choice}\``).join(', ')}.` : '';
  return `| \`${key}\` | ${about.title}. ${about.description}${choices} | ${fallback} | ${typicalRange(about)} |`;
}

function section({ id, label, summary, equation, citation, roles, parameters }) {
  const rows = Object.entries({ ...roles, ...parameters }).map(([key, about]) => row(key, about));
  const table = ['| Key | Meaning | Default | Typical |', '|---|---|---|---|', ...rows].join('\n');
  return [`### ${label}: \`${id}\``, `${summary} Source: ${citation}.`, `    ${equation}`, table].join('\n\n');
}

export const referenceMarkdown = () => [REFERENCE_HEADING, ...[...PROCESSES.values()].map(section)].join('\n\n');
