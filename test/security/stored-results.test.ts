import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ProjectFile } from '../../src-main/project/project-file.ts';
import { StoredRun } from '../../src-main/project/stored-run.ts';
import { RunView } from '../../src-main/reports/content/run-view.ts';
import { studySections } from '../../src-main/reports/content/studies/sections.ts';
import { htmlReport } from '../../src-main/reports/html-report.ts';
import { storedResults } from '../../src-main/reports/run-results.ts';
import { markup, withEachPart } from './stranger.ts';

/** A throw reaches the user as a message, and no report is written. */
function sectionHtml(study, run) {
  try {
    const [{ finding, blocks }] = studySections([{ ...study, outdated: false }], run);
    return htmlReport({ title: '', subtitle: '', footer: '', blocks: [...finding, ...blocks] });
  } catch (error) {
    return error.message.replaceAll('<', '');
  }
}

it.each(['river', 'basin'])('lets no part of a stored study of a %s put markup in a report', (model) => {
  const file = new ProjectFile(join(import.meta.dirname, `../fixtures/format-2/${model}.thalweg`));
  const stored = new StoredRun(file.database, file.runs[0]);
  const run = new RunView(storedResults(stored, stored.document(), 'none'));
  file.close();
  expect(file.studies).not.toEqual([]);
  for (const { kind, result } of file.studies) {
    const pages = [...withEachPart(result, markup('x'))].map(([place, changed]) => ({
      place,
      html: sectionHtml({ kind, result: changed }, run),
    }));
    expect(pages.filter(({ html }) => html.includes('<img')).map(({ place }) => kind + place)).toEqual([]);
    expect(
      pages.some(({ html }) => html.includes('&lt;img')),
      kind,
    ).toBe(true);
    expect(
      pages.some(({ html }) => html.includes('findings of this study are damaged')),
      kind,
    ).toBe(true);
  }
});
