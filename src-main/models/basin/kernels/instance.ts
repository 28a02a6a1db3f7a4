import { BINARY } from './compiled.js';

/** The functions of assembly/index.ts that work on one part of a job. */
export const KERNELS = [
  'sweep',
  'diffuse',
  'survey',
  'widen',
  'superpose',
  'velocities',
  'flowRates',
  'turning',
  'findStrained',
  'copyFlows',
] as const;
export type KernelName = (typeof KERNELS)[number];

export type Kernels = Record<KernelName, (...values: number[]) => void> & {
  sweepSpace(columns: number, rows: number, constituents: number): number;
  BAND: { value: number };
  FACES: { value: number };
};

export interface Memory {
  readonly buffer: SharedArrayBuffer;
  grow(pages: number): void;
}

/** TypeScript declares this only with the DOM. */
declare const WebAssembly: {
  Memory: new (pages: { initial: number; maximum: number; shared: true }) => Memory;
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

export const PAGE = 65_536;

let module: object | undefined;

/** The kernels keep their constants in the first page. */
export const createMemory = (): Memory => new WebAssembly.Memory({ initial: 1, maximum: 2 ** 32 / PAGE, shared: true });

/** Each thread needs an instance of its own. */
export function instantiate(memory: Memory): Kernels {
  module ??= new WebAssembly.Module(Uint8Array.from(atob(BINARY), (character) => character.charCodeAt(0)));
  return new WebAssembly.Instance(module, { env: { memory } }).exports;
}
