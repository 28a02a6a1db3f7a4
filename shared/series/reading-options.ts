import { z } from 'zod';

const text = z.string().max(200).optional();

/** What settles the things that a file leaves open. Each is a question in the app and a flag on the command line. */
export const READING_OPTIONS = z.strictObject({
  encoding: text,
  decimal: z.enum(['point', 'comma']).optional(),
  dateOrder: z.enum(['dmy', 'mdy', 'ymd']).optional(),
  /** Of times that the file gives without one: an IANA name, "UTC" or an offset such as "-05:00". */
  timeZone: text,
  repeatedHour: z.enum(['earlier', 'later']).optional(),
  /** What a time column of plain numbers holds. */
  timeUnit: z.enum(['s', 'min', 'h', 'd', 'excel', 'excel-1904', 'unix']).optional(),
  sheet: text,
  badRows: z.literal('skip').optional(),
});
