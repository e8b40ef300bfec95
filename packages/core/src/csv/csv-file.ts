import { z } from 'zod'
import type { DateOrder } from './dates.ts'

export interface CsvFile {
  bytes: Uint8Array
  /** For a file that does not show its own. */
  encoding?: string | undefined
  dateOrder?: DateOrder | undefined
}

const MAX_BYTES = 8 * 1024 * 1024

function isEncoding(name: string): boolean {
  try {
    return Boolean(new TextDecoder(name))
  } catch {
    return false
  }
}

/** REST gives `bytes`, and GraphQL `base64`. */
export const csvFile = z
  .object({
    bytes: z.instanceof(Uint8Array).optional(),
    base64: z.base64("must be the file's bytes in base64").optional(),
    encoding: z.string().refine(isEncoding, 'is not an encoding that Reeve knows, such as windows-1252').nullish(),
    dateOrder: z.enum(['DAY_FIRST', 'MONTH_FIRST']).nullish(),
  })
  .transform(
    ({ bytes, base64 = '', encoding, dateOrder }): CsvFile => ({
      bytes: bytes ?? Buffer.from(base64, 'base64'),
      encoding: encoding ?? undefined,
      dateOrder: dateOrder ?? undefined,
    }),
  )
  .refine(({ bytes }) => bytes.length <= MAX_BYTES, 'is over the limit of 8 MiB')
