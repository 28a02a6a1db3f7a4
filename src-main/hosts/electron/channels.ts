export const CHANNELS = { call: 'thalweg:call', drop: 'thalweg:drop', event: 'thalweg:event' } as const;
