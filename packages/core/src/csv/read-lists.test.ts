import { parse } from 'csv-parse/sync'
import { describe, expect, test } from 'vitest'
import type { CsvFile } from './csv-file.ts'
import { readBanList, readMemberList } from './read-lists.ts'
import { readWordList } from './read-words.ts'
import { writeCsv } from './write-csv.ts'

const ADA = '0x52908400098527886e0f7030069857d2e4169ee7'
const BO = '8f14e45fceea167a5a36dedd4bea2543c9f0f895fb98ab9159f51fd0297e236d'
const CLEAN = `member,reason,expires\n${ADA},"Spam, twice",2027-03-25\n${BO},Café crème,\n`
const BANS = [
  { member: ADA, reason: 'Spam, twice', expiresAt: new Date('2027-03-25T00:00:00Z') },
  { member: BO, reason: 'Café crème' },
]

function file(content: string | Uint8Array, options: Omit<CsvFile, 'bytes'> = {}): CsvFile {
  return { bytes: Buffer.from(content), ...options }
}

function bans(...given: Parameters<typeof file>) {
  return readBanList(file(...given)).rows.map(({ member, reason, expiresAt, error }) => ({
    member,
    reason,
    expiresAt,
    error,
  }))
}

function words(content: string | Uint8Array) {
  return readWordList(file(content)).rows.map(({ word, error }) => error ?? word)
}

const withReason = (hex: string) => Buffer.concat([Buffer.from(`member,reason\n${ADA},`), Buffer.from(hex, 'hex')])
const expiring = (...dates: string[]) => `member;expires\n${dates.map((date) => `${ADA};${date}`).join('\n')}`

describe('a ban list', () => {
  test.for(
    Object.entries({
      'as it should be': CLEAN,
      'with a byte-order mark': `\ufeff${CLEAN}`,
      'in UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
      'in UTF-16 without a mark': Buffer.from(CLEAN, 'utf16le'),
      'in big-endian UTF-16 without a mark': Buffer.from(CLEAN, 'utf16le').swap16(),
      'in Windows-1252': Buffer.from(CLEAN, 'latin1'),
      'with accents apart, and a no-break space': CLEAN.normalize('NFD').replace(' cr', '\u00a0cr'),
      'with old Mac line ends': CLEAN.replaceAll('\n', '\r'),
      'with semicolons': `member;reason;expires\r\n${ADA};Spam, twice;25.03.2027\r\n;;\r\n${BO};Café crème;never`,
      'with tabs': `member\treason\texpires\n${ADA}\tSpam, twice\t3/25/27\n${BO}\tCafé crème`,
      'with a declared delimiter': `sep=#\nmember#reason#expires\n${ADA}#Spam, twice#46471\n${BO}#Café crème#`,
      'under a title': `Members, banned in 2026\nExported by,Ada\n\n${CLEAN}\n  \n,,\n`,
      'with other columns in another order': `Expires At , Case, REASON,Wallet address\n25 Mar 2027,1, "Spam, twice", ${ADA}\n,2,Café crème,${BO}`,
      'above very many empty rows': CLEAN + ',,\r\n'.repeat(110_000),
      'without a header': CLEAN.slice(CLEAN.indexOf('\n')),
      'with a header in another language': CLEAN.replace('member,reason,expires', 'Mitglied,Grund,Ablauf'),
      'with ids kept from a spreadsheet': CLEAN.replace(ADA, `="${ADA.toUpperCase()}"`).replace(BO, `'${BO}\u200b`),
      'with an address that lost its 0x': CLEAN.replace('0x', ''),
    }),
  )('%s is the same list', ([, content]) => {
    expect(bans(content)).toEqual(BANS)
  })

  test.for([
    `${ADA}\n\n${BO}`,
    `Spammers\n${ADA},\n${BO},`,
    `${ADA}, ${BO}`,
    `${ADA} ${BO}`,
    `id,address\n1,${ADA}\n2,${BO}`,
  ])('may be bare: %j', (content) => {
    expect(readMemberList(file(content)).rows.map(({ member }) => member)).toEqual([ADA, BO])
  })

  test.for([
    ['5.29084E+47', /spreadsheet took it for a number/],
    ['5290840009852780000000000000000000000000', /spreadsheet took it for a number/],
    ['0x5290…9ee7', /shortened/],
    [ADA.slice(0, -1), /39 hex digits/],
    ['ada.eth', /is a name/],
  ] as const)('names what became of %s, and keeps the other rows', ([member, cause]) => {
    expect(readBanList(file(`${member}\n\n${BO}`)).rows).toMatchObject([
      { line: 1, member, error: expect.stringMatching(cause) },
      { line: 3, member: BO, error: undefined },
    ])
  })

  test('does not take a broken first row for the header', () => {
    expect(readMemberList(file(`member,role\nAda,Member\n${BO},Admin`)).rows).toMatchObject([
      { member: 'Ada' },
      { member: BO },
    ])
  })

  test('does not take the rest of a reason for a date', () => {
    expect(bans(`member,reason\n${ADA},Spam, twice`)[0]?.error).toMatch(/more cells than the header/)
  })

  test.for([
    ['', /empty/],
    ['PK\x03\x04', /xlsx/],
    ['[{"member": 1}]', /JSON/],
    ['name,age\nAda,36', /no column called "member"/],
    [`member,reason\n\n${ADA},"Spam\n${BO},Scam`, /Line 3 opens a quotation mark/],
    [`${ADA},Spam,2026-01-01,2027-01-01`, /no header/],
    [`${ADA}\n`.repeat(10_001), /more than 10,000/],
  ] as const)('is refused with the cause: %#', ([content, cause]) => {
    expect(() => bans(content)).toThrow(cause)
  })
})

describe('a code page', () => {
  test.for([
    ['4772f6df65209366726565942080', 'Größe “free” €'],
    ['d1efe0ec20e820f0e5eaebe0ece0', 'Спам и реклама'],
    ['7ab36f9c6c697779', 'złośliwy'],
    ['835883708380', 'スパム'],
    ['c0acbbf8d0c5cfa2', undefined],
  ] as const)('is inferred only where the bytes make words: %s', ([hex, reason]) => {
    if (reason) expect(bans(withReason(hex))).toEqual([{ member: ADA, reason }])
    else expect(() => bans(withReason(hex))).toThrow(/Line 2 is not in UTF-8/)
  })

  test('is not taken for a file that is partly UTF-8', () => {
    expect(() => bans(withReason('436166c3a9206372e86d65'))).toThrow(/Line 2 is not in UTF-8, though other text/)
  })

  test('can be named', () => {
    expect(bans(withReason('c0acbbf8d0c5cfa2'), { encoding: 'gbk' })[0]?.reason).toBe('垃圾信息')
  })
})

describe('a date', () => {
  test.for([
    ['2027/3/4', '2027-03-04T00:00'],
    ['20270304', '2027-03-04T00:00'],
    ['04.03.2027', '2027-03-04T00:00'],
    ['4-Mar-27', '2027-03-04T00:00'],
    ['4. März 2027', '2027-03-04T00:00'],
    ['2027年3月4日', '2027-03-04T00:00'],
    ['Thursday, March 4th, 2027 12:30 AM', '2027-03-04T00:30'],
    ['2027-03-04 15:00:00+0530', '2027-03-04T09:30'],
    ['2027-03-04T09:30:00.000Z', '2027-03-04T09:30'],
    ['46450,5', '2027-03-04T12:00'],
    ['1804152600', '2027-03-04T09:30'],
  ] as const)('may be %s', ([given, meant]) => {
    expect(bans(expiring(given))[0]?.expiresAt).toEqual(new Date(`${meant}Z`))
  })

  test.for(['2027-02-30', '31/13/2027', '2027-03-04 25:00', '2027-03-04 09:00 EST', 'next week', '30'])(
    'may not be %s',
    (given) => {
      expect(bans(expiring(given))[0]?.error).toContain(given)
    },
  )

  test('whose order is open is settled by another row or by the caller, and never guessed', () => {
    const first = (...given: Parameters<typeof file>) => bans(...given)[0]
    expect(first(expiring('03/04/2027'))?.error).toMatch(/"03\/04\/2027" is ambiguous/)
    expect(first(expiring('03/04/2027', '25/04/2027', '04/25/2027'))?.error).toMatch(/ambiguous/)
    expect(first(expiring('03/04/2027', '25/04/2027'))?.expiresAt).toEqual(new Date('2027-04-03'))
    expect(first(expiring('03/04/2027', '04/25/2027'))?.expiresAt).toEqual(new Date('2027-03-04'))
    expect(first(expiring('03/04/2027'), { dateOrder: 'DAY_FIRST' })?.expiresAt).toEqual(new Date('2027-04-03'))
  })
})

describe('a word list', () => {
  test.for([
    'spam\nfree money\nterm',
    'spam, free money, term',
    'Keywords\nspam\nfree money\nterm',
    'Our blocked words\n\nspam\nfree money\nterm',
    'Keywords\n\nWord;Note\nspam;old, but good\nfree money\nterm;x',
  ])('may be %j', (content) => {
    expect(words(content)).toEqual(['spam', 'free money', 'term'])
  })

  test('in UTF-16 needs no mark, whatever its script', () => {
    expect(words(Buffer.from('垃圾信息\n免费领取', 'utf16le'))).toEqual(['垃圾信息', '免费领取'])
  })

  test('with cells that no header explains is ambiguous', () => {
    expect(() => words('spam\nbuy, now')).toThrow(/Line 2 has several cells/)
  })
})

test('exported text cannot become a formula, and comes back unchanged', () => {
  const reasons = [
    '=1+1',
    '+1',
    '-1',
    '@SUM(A1)',
    '＝1',
    "'=quoted",
    "'plain",
    'a;=1',
    'a\t+1',
    'a\r\n- b',
    '"=1"',
    "e\u0301\u00a0<b>'; --",
  ]
  const csv = writeCsv(
    ['member', 'reason'],
    reasons.map((reason) => [ADA, reason]),
  )

  const opened = [
    parse(csv),
    ...[';', '\t'].map((delimiter) => parse(csv, { delimiter, quote: false, relax_column_count: true })),
  ]
  expect(opened.flat(2).filter((cell) => /^\s*[=+\-@＝]/.test(cell))).toEqual([])
  expect(bans(csv).map(({ reason }) => reason)).toEqual(reasons)
  expect(
    words(
      writeCsv(
        ['word', 'list'],
        [
          ['word', 'block'],
          ['+1', 'allow'],
        ],
      ),
    ),
  ).toEqual(['word', '+1'])
})
