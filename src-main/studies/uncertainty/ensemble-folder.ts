import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { refuse } from '../../../shared/problems.ts';
import { isObject, type Loose } from '../../../shared/scenario/names.ts';
import { quote } from '../../../shared/wording.ts';
import { fingerprint } from '../../project/fingerprints.ts';
import { explainFileError, writeWhole } from '../../workers/files.ts';
import { VERSION } from '../../workers/installation.ts';
import { hasFailed, type MemberRecord } from './members.ts';
import { allMembers, planEnsemble, type Plan } from './plan.ts';

const MANIFEST = 'ensemble.json';
const SHARDS = 'shards';
const SHARD_NAME = /^member-(\d+)\.json$/;

const digest = (value: unknown): string => createHash('sha256').update(JSON.stringify(value)).digest('hex');

/** Equal for ensembles whose members are the same, however their settings were written. */
const identityOf = ({ document, members, seed, inputs }: Plan): string =>
  digest([VERSION, fingerprint(document), members, seed, inputs]);

/** Undefined if the file is missing, or is not a JSON object. */
export function readObject(path: string): Loose | undefined {
  try {
    const value: unknown = JSON.parse(readFileSync(path, 'utf8'));
    return isObject(value) ? value : undefined;
  } catch (error) {
    if (error instanceof SyntaxError || !existsSync(path)) return undefined;
    throw explainFileError(error, `read ${path}`);
  }
}

/** Arrays go as their bytes, which keeps every digit, infinity and NaN. */
const packed = (_: string, value: unknown): unknown =>
  value instanceof Float64Array
    ? { doubles: Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('base64') }
    : value;

const unpacked = (_: string, value: unknown): unknown =>
  isObject(value) && typeof value.doubles === 'string'
    ? new Float64Array(Uint8Array.from(Buffer.from(value.doubles, 'base64')).buffer)
    : value;

/** An ensemble on disk. Each member is a shard of its own, written whole as it ends, so a kill loses only those under way. */
export class EnsembleFolder {
  readonly path: string;
  readonly plan: Plan;
  private readonly identity: string;

  private constructor(path: string, plan: Plan) {
    this.path = resolve(path);
    this.plan = plan;
    this.identity = identityOf(plan);
  }

  /** Makes the folder, or takes it up again. Refuses one that belongs to another ensemble. */
  static async claim(path: string, plan: Plan): Promise<EnsembleFolder> {
    const folder = new EnsembleFolder(path, plan);
    const manifest = readObject(folder.file(MANIFEST));
    if (!manifest && existsSync(folder.file(MANIFEST)))
      folder.refuseOther(`a file ${MANIFEST} that Thalweg cannot read`);
    if (manifest) folder.checkOwner(manifest);
    for (const member of folder.present()) folder.read(member);
    try {
      mkdirSync(folder.file(SHARDS), { recursive: true });
    } catch (error) {
      throw explainFileError(error, `make the folder ${path}`);
    }
    const { document } = plan;
    if (!manifest)
      await writeWhole(
        folder.file(MANIFEST),
        JSON.stringify({ identity: folder.identity, version: VERSION, document }),
      );
    return folder;
  }

  /** A folder that has been claimed, with the ensemble that it names. */
  static open(path: string): EnsembleFolder {
    const manifest = readObject(join(path, MANIFEST));
    if (!isObject(manifest?.document))
      refuse(
        '',
        `There is no ensemble in ${path}. The nodes must share that folder with the machine that submits the job.`,
      );
    const folder = new EnsembleFolder(path, planEnsemble(manifest.document));
    folder.checkOwner(manifest);
    return folder;
  }

  file(name: string): string {
    return join(this.path, name);
  }

  /** The members that have a file, sound or not. */
  present(): number[] {
    const names = existsSync(this.file(SHARDS)) ? readdirSync(this.file(SHARDS)) : [];
    return names.flatMap((name) => SHARD_NAME.exec(name)?.[1] ?? []).map(Number);
  }

  /** The members still to run: those without a sound shard, and those whose solver crashed. */
  missing(): number[] {
    return allMembers(this.plan).filter((member) => this.lacks(member));
  }

  lacks(member: number): boolean {
    const record = this.read(member);
    return !record || (hasFailed(record) && record.crashed);
  }

  records(): MemberRecord[] {
    return allMembers(this.plan).flatMap((member) => this.read(member) ?? []);
  }

  keep(record: MemberRecord): Promise<void> {
    const content = JSON.stringify(record, packed);
    const shard = { identity: this.identity, checksum: digest([record.member, content]), content };
    return writeWhole(this.shard(record.member), JSON.stringify(shard));
  }

  private shard(member: number): string {
    return join(this.path, SHARDS, `member-${member}.json`);
  }

  /** Undefined if the shard is missing or damaged. */
  private read(member: number): MemberRecord | undefined {
    const { identity, checksum, content } = readObject(this.shard(member)) ?? {};
    if (typeof content !== 'string' || checksum !== digest([member, content])) return undefined;
    if (identity !== this.identity) this.refuseOther(`a shard of another ensemble (member ${member})`);
    return JSON.parse(content, unpacked) as MemberRecord;
  }

  private checkOwner({ identity, version, document }: Loose): void {
    if (identity === this.identity) return;
    if (!isObject(document)) this.refuseOther(`a file ${MANIFEST} that is not Thalweg's own`);
    if (version !== VERSION) this.refuseOther(`an ensemble made by Thalweg ${String(version)}, and this is ${VERSION}`);
    if (fingerprint(document) === fingerprint(this.plan.document))
      this.refuseOther('an ensemble of this scenario with other distributions, members or seed');
    this.refuseOther(
      `the shards of another scenario, or of another state of this one (${quote(document.name ?? 'Untitled')})`,
    );
  }

  private refuseOther(content: string): never {
    refuse('--out', `${this.path} holds ${content}. Nothing in it was changed. Choose another folder.`);
  }
}
