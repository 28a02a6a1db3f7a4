/** JSON as Thalweg writes it to a file. */
export const jsonText = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
