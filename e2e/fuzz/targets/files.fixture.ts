import { writeFileSync } from 'node:fs'
import { Readable } from 'node:stream'
import { parseManifest } from '../../../packages/core/src/backup/manifest.ts'
import { openRecords, sealRecords } from '../../../packages/core/src/backup/records.ts'
import type { CsvFile } from '../../../packages/core/src/csv/csv-file.ts'
import { readDates } from '../../../packages/core/src/csv/dates.ts'
import { readBanList, readMemberList } from '../../../packages/core/src/csv/read-lists.ts'
import { readWordList } from '../../../packages/core/src/csv/read-words.ts'
import { ReeveError } from '../../../packages/core/src/errors.ts'
import { json } from '../mutate/values.fixture.ts'
import type { Target, Targets } from '../target.fixture.ts'

const [INBOX, ADDRESS] = ['ab'.repeat(32), `0x${'cd'.repeat(20)}`]
const BANS = `member,reason,expires\r\n${INBOX},"Spam, ""again""\nand again",2027-01-31T09:00:00Z\r\n${ADDRESS},Café,\r\n`
const KEY = new Uint8Array(32)

const csv = (samples: Target['samples'], read: (file: CsvFile) => { rows: { error?: string }[] }): Target => ({
  samples,
  read: (bytes) => read({ bytes }).rows.every(({ error }) => !error),
  refusals: [ReeveError],
  inputs: 100,
})

export async function fileTargets(): Promise<Targets> {
  const manifest = JSON.stringify({
    ...{ madeAt: '2027-01-31T09:00:00.000Z', version: '1.0.0', network: 'embedded', stopped: true },
    migrations: { public: ['init'] },
    tables: [{ name: 'public."Bot"', columns: ['id'] }],
    sequences: [{ name: 'public."Message_id_seq"', value: '7', isBigint: true }],
  })
  const records = Readable.from([manifest, 'rows'].map((record) => Buffer.from(record)))
  return {
    'CSV of bans': csv(
      [
        BANS,
        Buffer.from(BANS, 'latin1'),
        Buffer.from(`\ufeff${BANS}`, 'utf16le'),
        `sep=;\n${ADDRESS};Spam;25/03/2027\n`,
      ],
      readBanList,
    ),
    'CSV of members': csv([`Our members\n\nname\twallet\nAda\t="${ADDRESS}"\n`, `${ADDRESS} ${INBOX}`], readMemberList),
    'CSV of words': csv(['\ufeffword,list\r\n"free, gold",block\r\n\'=sum,allow\r\n', '```\na|b|c\n```'], readWordList),
    'CSV date': {
      samples: [
        '2027-01-31T09:00:00.5+01:00',
        'Mon, 3rd of March 2027 at 9:30 pm',
        '25.03.27',
        '46000,5',
        '2027年1月2日',
      ],
      read: (input) => readDates([String(input)])[0].date?.toISOString(),
      inputs: 500,
    },
    'backup records': {
      samples: [Buffer.concat(await Array.fromAsync(sealRecords(KEY, records)))],
      read(input) {
        // The run's own folder is the working directory.
        writeFileSync('backup', input)
        return Array.fromAsync(openRecords(KEY, 'backup'))
      },
      refusals: [ReeveError],
      inputs: 100,
    },
    "backup's manifest": { samples: [manifest], shape: json, read: parseManifest, refusals: [ReeveError], inputs: 100 },
  }
}
