import type { Delivery, FolderListing, Request } from '../../shared/contract.ts';
import type { FileContent } from '../workers/files.ts';

/** What the app needs of the program that it runs in. */
export interface Host {
  /** For settings, recent files and unsaved work. */
  stateFolder: string;
  /** The place on this computer of a path from the renderer. Refuses one that the user has not allowed. */
  locate(path: string): string;
  deliver(name: string, content: FileContent): Promise<Delivery>;
  pick?(request: Request<'files:pick'>): Promise<string | null>;
  list?(path: string): FolderListing;
  quit?(): void;
}
