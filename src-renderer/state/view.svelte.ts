/** How the model is shown in the centre of the window. */
export const view = $state<{ mode: 'drawing' | 'tables' }>({ mode: 'drawing' });
