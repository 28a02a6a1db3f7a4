/** What the window shows: the model, drawn or in tables, or its studies. */
export const view = $state<{ mode: 'drawing' | 'tables' | 'studies' }>({ mode: 'drawing' });
