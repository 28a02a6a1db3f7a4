import { refuse } from '../../../shared/problems.ts';

/** Writes the classic NetCDF format with 64-bit offsets (CDF-2), without a record dimension. It is big-endian. */

type Data = Uint8Array | Int32Array | Float32Array | Float64Array;
export type Attributes = Record<string, string | Data | undefined>;

export interface NetCdfVariable {
  name: string;
  dimensions: string[];
  attributes: Attributes;
  /** Bytes are text. */
  data: Data;
}

const [DIMENSION_LIST, VARIABLE_LIST, ATTRIBUTE_LIST] = [10, 11, 12];

const typeOf = (data: Data): number =>
  data instanceof Uint8Array ? 2 : data instanceof Int32Array ? 4 : data instanceof Float32Array ? 5 : 6;
const paddedLength = ({ byteLength }: Data): number => 4 * Math.ceil(byteLength / 4);

function bigEndian(data: Data): Buffer {
  const bytes = Buffer.alloc(paddedLength(data));
  bytes.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
  return data.BYTES_PER_ELEMENT === 8 ? bytes.swap64() : data.BYTES_PER_ELEMENT === 4 ? bytes.swap32() : bytes;
}

const integers = (...values: number[]): Buffer => bigEndian(Int32Array.from(values));
const counted = (data: Data): Buffer[] => [integers(data.length), bigEndian(data)];
const nameOf = (name: string): Buffer[] => counted(Buffer.from(name));
const listOf = (tag: number, items: Buffer[][]): Buffer[] => [
  integers(items.length && tag, items.length),
  ...items.flat(),
];

function attributeList(attributes: Attributes): Buffer[] {
  const items = Object.entries(attributes).flatMap(([name, value]) => {
    const data = typeof value === 'string' ? Buffer.from(value) : value;
    return data ? [[...nameOf(name), integers(typeOf(data)), ...counted(data)]] : [];
  });
  return listOf(ATTRIBUTE_LIST, items);
}

export function netCdfFile(
  sizes: Record<string, number>,
  attributes: Attributes,
  variables: NetCdfVariable[],
): Uint8Array {
  const order = Object.keys(sizes);
  const header = (dataStart: number): Buffer => {
    let offset = dataStart;
    const described = variables.map(({ name, dimensions, attributes: own, data }) => {
      const begin = offset;
      offset += paddedLength(data);
      if (offset >= 2 ** 31) refuse('', 'The NetCDF file would pass 2 GB. Export one variable at a time.');
      const shape = integers(dimensions.length, ...dimensions.map((dimension) => order.indexOf(dimension)));
      return [...nameOf(name), shape, ...attributeList(own), integers(typeOf(data), paddedLength(data), 0, begin)];
    });
    return Buffer.concat([
      Buffer.from('CDF\x02'),
      integers(0),
      ...listOf(
        DIMENSION_LIST,
        order.map((name) => [...nameOf(name), integers(sizes[name])]),
      ),
      ...attributeList(attributes),
      ...listOf(VARIABLE_LIST, described),
    ]);
  };
  return Buffer.concat([header(header(0).length), ...variables.map(({ data }) => bigEndian(data))]);
}
