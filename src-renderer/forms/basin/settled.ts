/** False while a field of the open dialog holds text that was refused, which must not pass for the value in use. */
export function isDialogSettled(): boolean {
  const refused = document.querySelector<HTMLElement>('dialog [data-draft="refused"]');
  refused?.focus();
  return !refused;
}
