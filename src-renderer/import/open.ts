import { dialogs } from '../state/dialogs.svelte.ts';

export const isTableFile = ({ name }: File): boolean => /\.(?:csv|tsv|txt|tab|dat|rdb|xlsx?)$/i.test(name);

export const openSeriesImport = (file?: File): void => void dialogs.show({ kind: 'import-series', file });
