import { statfsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Database } from 'better-sqlite3';
import { refuse } from '../../shared/problems.ts';
import type { Frame } from '../../shared/results.ts';
import { deleteRun } from './rows.ts';

/** The disk space that a draft's runs take. */

const SPARE_BYTES = 2_000_000;
/** Fewer free pages than this are left for the next run. */
const WORTH_RETURNING = 16;
/** Pages move through the log, so they go a few at a time. */
const PAGES_PER_TURN = 500;

/**
 * Stops a run a little before the disk is full, because SQLite needs room even to delete it again.
 * New frames go to the log, and the whole log is then copied into the database.
 */
export function checkRoom(database: Database, frames: Frame[]): void {
  const arrays = frames.flatMap(({ stations, fields = [] }) => [stations, ...fields]);
  const bytes = arrays.reduce((sum, { byteLength }) => sum + byteLength, 0);
  const log = statSync(`${database.name}-wal`, { throwIfNoEntry: false })?.size ?? 0;
  const folder = dirname(database.name);
  const { blocks, bavail, bsize } = statfsSync(folder);
  // Some network disks report no size at all.
  if (blocks === 0 || bavail * bsize >= log + 2 * bytes + SPARE_BYTES) return;
  refuse('', `Cannot store the results in ${folder}: the disk is full. Make room there, or ask for fewer outputs.`);
}

export function returnSpace(database: Database): void {
  const free = Number(database.pragma('freelist_count', { simple: true }));
  if (free < WORTH_RETURNING) return;
  for (let left = free; left > 0; left -= PAGES_PER_TURN) database.exec(`PRAGMA incremental_vacuum(${PAGES_PER_TURN})`);
  database.pragma('wal_checkpoint(TRUNCATE)');
}

export function removeRuns(database: Database, runs: { id: string }[]): void {
  for (const { id } of runs) deleteRun(database, id);
  returnSpace(database);
}
