import fc from 'fast-check';
import { expect, test } from 'vitest';
import { getIn } from '../../shared/scenario/path.ts';
import { bodiesIn } from '../../src-renderer/document/elements.ts';
import { addDownstream } from '../../src-renderer/document/linking.ts';
import { addElement, deleteElement, duplicateElement, renameElement } from '../../src-renderer/document/operations.ts';
import { outlineOf } from '../../src-renderer/document/outline.ts';
import { editor } from '../../src-renderer/state/editor.svelte.ts';
import { Cursor } from '../../src-renderer/tables/cursor.svelte.ts';
import { ListSheet } from '../../src-renderer/tables/list-sheet.ts';
import { confluence } from './fixtures.ts';
import { RIVER_EDITS, riverEdit } from './river-edits.ts';

function editTable(list, pick, text) {
  const sheet = new ListSheet(editor.document, list);
  const cursor = new Cursor(() => sheet);
  cursor.moveTo({ row: pick % 4, column: 0 });
  if (pick % 3 === 0) return cursor.removeRows();
  cursor.draft = text;
  cursor.commit();
}

function edit([kind, pick, text]) {
  const rows = outlineOf(editor.schema, editor.document);
  const choose = (wanted) => rows.filter(wanted).find((_, index, all) => index === pick % all.length)?.path;
  const item = choose(({ path }) => typeof path.at(-1) === 'number');
  const [body] = bodiesIn(editor.document);
  if (RIVER_EDITS.includes(kind)) {
    const change = body && riverEdit(editor.document, kind, pick, body);
    if (change) editor.apply(change);
  } else if (kind === 'link') editor.apply(addDownstream(editor.document, pick % 2 ? 'river' : 'basin'));
  else if (body && kind === 'table') editTable([...body, pick % 2 ? 'reaches' : 'stations'], pick, text);
  else if (kind === 'add')
    editor.apply(
      addElement(
        editor.document,
        choose(({ count }) => count !== undefined),
      ),
    );
  else if (kind === 'set') editor.set(['time', 'duration'], pick % 5 ? pick : undefined, 'Duration');
  else if (kind === 'copy scenario') editor.addScenario(editor.document);
  else if (kind === 'drop scenario') editor.deleteScenario();
  else if (kind === 'switch') editor.switchScenario(editor.scenarios[pick % editor.scenarios.length].id);
  else if (kind === 'undo') editor.undo();
  else if (item && kind === 'delete') editor.apply(deleteElement(editor.document, item));
  else if (item && kind === 'duplicate') editor.apply(duplicateElement(editor.document, item));
  else if (item && getIn(editor.document, [...item, 'id'])) editor.apply(renameElement(editor.document, item, text));
}

const kinds = fc.constantFrom(
  'add',
  'set',
  'copy scenario',
  'drop scenario',
  'switch',
  'undo',
  'delete',
  'duplicate',
  'rename',
  'link',
  'table',
  ...RIVER_EDITS,
);

test('undo returns any sequence of edits to the start, and redo to its end', () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(kinds, fc.nat(1000), fc.string({ minLength: 1 })), { minLength: 4, maxLength: 10 }),
      (edits) => {
        let stored = [{ id: 'first', document: confluence() }];
        editor.load(stored, (_, after) => (stored = after));
        edits.forEach(edit);
        const end = structuredClone(editor.scenarios);
        let undone = 0;
        for (; editor.undoLabel; undone++) editor.undo();
        expect(stored).toEqual([{ id: 'first', document: confluence() }]);
        for (; undone > 0; undone--) editor.redo();
        expect(stored).toEqual(end);
      },
    ),
    { seed: 4, numRuns: 20 },
  );
});

test('a change is named, an edit that changes nothing is none, and undo selects what it restores', () => {
  editor.load([{ id: 'first', document: confluence() }]);
  editor.set(['reaches', 0, 'length'], 1000, 'Length');
  expect(editor.undoLabel).toBeUndefined();
  editor.select(['stations', 1, 'at']);
  editor.apply(deleteElement(editor.document, editor.selection));
  expect(editor.undoLabel).toBe('Delete lower');
  editor.undo();
  expect(editor.selection).toEqual(['stations', 1]);
});
