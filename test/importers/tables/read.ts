import { summarise } from '../../../shared/series/table.ts';
import { readTable } from '../../../src-main/importers/tables/read-table.ts';

export const bytesOf = (content) => (typeof content === 'string' ? new TextEncoder().encode(content) : content);

export const read = (content, options?) => readTable(bytesOf(content), 'data.csv', options);

export const summaries = async (content, options?) => (await read(content, options)).series.map(summarise);

export const firstOf = async (content, options?) => (await summaries(content, options))[0];

export const lines = (...rows) => rows.join('\n');
