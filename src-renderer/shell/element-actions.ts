import { isListItem } from '../document/elements.ts';
import { deleteElement, duplicateElement } from '../document/operations.ts';
import { editor } from '../state/editor.svelte.ts';
import { notices } from '../state/notices.svelte.ts';
import { deleteReach } from '../views/river/edits/draw.ts';

export function deleteSelected(): void {
  const change = (editor.selection.at(-2) === 'reaches' ? deleteReach : deleteElement)(
    editor.document,
    editor.selection,
  );
  editor.apply(change);
  notices.tell(`${change.label.replace('Delete', 'Deleted')}. Undo restores it.`);
}

export const duplicateSelected = (): void => editor.apply(duplicateElement(editor.document, editor.selection));

/** Delete, F2 and Ctrl+D, in the outline and over the model. */
export function onElementKey(event: KeyboardEvent): void {
  if (!isListItem(editor.selection)) return;
  if (event.key === 'Delete' || event.key === 'Backspace') deleteSelected();
  else if (event.key === 'F2') editor.reveal([...editor.selection, 'id']);
  else if (event.key.toLowerCase() === 'd' && (event.ctrlKey || event.metaKey)) duplicateSelected();
  else return;
  event.preventDefault();
}

/** Whether plain keys belong to the element, and so are no shortcuts. */
export const isTextEntry = (target: EventTarget | null): boolean =>
  target instanceof Element &&
  target.closest('input:not([type=range], [type=checkbox]), textarea, select, dialog, [role=grid], [role=menu]') !==
    null;
