/** JSON with typed arrays: 4 bytes for the length of the JSON, the JSON, then the bytes of each array in turn. */

const ARRAY_TYPES = { Uint8Array, Float32Array, Float64Array };

type ArrayType = keyof typeof ARRAY_TYPES;

export const LARGEST_MESSAGE = 500_000_000;

/** An array is replaced by an object whose only key is drawn afresh for each message, so that no user's key can be it. */
export function encode(value: unknown): Uint8Array<ArrayBuffer> {
  const marker = crypto.randomUUID();
  const arrays: Uint8Array[] = [];
  let length = 0;
  const json = JSON.stringify(value, function (this: Record<string, unknown>, key, converted: unknown) {
    const item = this[key];
    if (!ArrayBuffer.isView(item)) return converted;
    const type = Object.entries(ARRAY_TYPES).find(([, Type]) => item instanceof Type)?.[0];
    arrays.push(new Uint8Array(item.buffer, item.byteOffset, item.byteLength));
    return { [marker]: [type, length, (length += item.byteLength)] };
  });
  const head = new TextEncoder().encode(`${marker} ${json}`);
  const message = new Uint8Array(4 + head.length + length);
  new DataView(message.buffer).setUint32(0, head.length);
  let offset = 4;
  for (const part of [head, ...arrays]) {
    message.set(part, offset);
    offset += part.length;
  }
  return message;
}

export function decode(message: Uint8Array): unknown {
  const headEnd = 4 + new DataView(message.buffer, message.byteOffset, message.length).getUint32(0);
  const head = new TextDecoder().decode(message.subarray(4, headEnd));
  const marker = head.slice(0, head.indexOf(' '));
  const json = head.slice(marker.length);
  if (!json.includes(marker)) return JSON.parse(json);
  return JSON.parse(json, (_, item: unknown) => {
    if (typeof item !== 'object' || item === null || !Object.hasOwn(item, marker)) return item;
    const [type, start, end] = (item as Record<string, [ArrayType, number, number]>)[marker];
    if (!Object.hasOwn(ARRAY_TYPES, type)) throw new TypeError('The message holds an unknown kind of array.');
    return new ARRAY_TYPES[type](new Uint8Array(message.subarray(headEnd + start, headEnd + end)).buffer);
  });
}
