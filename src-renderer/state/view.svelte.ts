/** What the window shows: the model, drawn or in tables, its studies, or live mode. */
export const view = $state<{ mode: 'drawing' | 'tables' | 'studies' | 'live' }>({ mode: 'drawing' });
