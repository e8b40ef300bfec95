import { FIELDS } from '@reeve/engine'
import { add, type Case, casesOf, field, fieldPolicy, floor, type Row, type Verdict } from './edits.fixture.ts'

const BYTE_LIMITS = { [FIELDS.name]: 100, [FIELDS.description]: 1000, [FIELDS.imageUrl]: 2048, [FIELDS.appData]: 8192 }
// Of one, two, three and four bytes.
const CHARACTERS = ['a', 'é', '語', '🦉']

function textOf(bytes: number, character: string): string {
  const width = Buffer.byteLength(character)
  return character.repeat(Math.floor(bytes / width)) + 'a'.repeat(bytes % width)
}

function foundedWith(name: string, value: string, rows: Row[]): Case[] {
  return casesOf(rows).map((each) => ({ ...each, founded: [[name, value]] }))
}

export const SIZES: Case[] = [
  ...Object.entries(BYTE_LIMITS).flatMap(([name, limit]) =>
    CHARACTERS.flatMap((character) => {
      const filling = (bytes: number, verdict: Verdict): Row => [
        `fills ${name} with ${bytes} bytes of ${character}`,
        'super-admin',
        [],
        [field(name, textOf(bytes, character))],
        verdict,
      ]
      return casesOf([filling(limit + 1, 'void'), filling(limit, 'accepted')])
    }),
  ),
  ...casesOf([
    ['writes 20,000 bytes to a custom field', 'admin', [], [field('topic', textOf(20_000, 'é'))], 'accepted'],
    ['writes a NUL into the name', 'super-admin', [], [field(FIELDS.name, 'a\0b')], 'accepted'],
    ['writes words for a duration', 'super-admin', [], [field(FIELDS.disappearIn, 'soon')], 'accepted'],
  ]),
  ...foundedWith(FIELDS.name, textOf(200, 'é'), [
    ['leaves an overlong name alone', 'admin', [], [field('topic', 'x')], 'accepted'],
    ['shortens an overlong name too little', 'super-admin', [], [field(FIELDS.name, textOf(101, 'é'))], 'void'],
  ]),
]

// The client is at 1.10.0, and does not read versions as semver does.
// biome-ignore format: alike ones share a line
const FLOORS: Record<Verdict, string[]> = {
  void: [
    '', '1', '1.2', '2.0', '1.2.3.4', '2.0.0.0', '..', '1..3', '1.2.', '.1.2', '1.2.3.',
    'v1.2.3', 'latest', '1.2.x', '1,2,3', '0x1.2.3', '1e1.0.0', '1_0.0.0', '١.٢.٣', '１.２.３',
    ' 1.2.3', '1.2.3 ', '1.2.3\n', '1.2.3\0', '\ufeff1.2.3',
    '-1.2.3', '1.-2.3', '1.2.-3', '-0.0.0', '+.2.3', '++1.2.3', '1-a.2.3',
    '1.2.3-rc.1', '2.0.0-rc.1', '1.2.3+build',
    '4294967296.0.0', '0.4294967296.0', '0.0.4294967296', '99999999999999999999999.0.0',
  ],
  accepted: [
    '0.0.0', '1.2.3', '1.9.99', '1.10.0', '0.4294967295.4294967295',
    '01.2.3', '1.010.00', '0000000000000000000001.0.0', '+1.2.3', '+1.+10.+0',
    '1.9.0-rc5', '1.9.0-', '1.9.0--', '1.9.0-a-b', '1.9.0-a+b', '1.9.0-🦉 \n',
  ],
  paused: [
    '1.10.1', '1.11.0', '1.100.0', '2.0.0', '10.0.0', '4294967295.0.0', '1.10.4294967295',
    '02.0.0', '1.011.0', '+2.0.0', '1.10.+1',
    '1.10.0-rc1', '1.10.0-dev', '1.10.0-', '1.10.0--', '1.10.0-0', '1.11.0-dev', '1.10.0-🦉',
  ],
}

const tooHigh = floor('3.0.0')

// biome-ignore format: a row to a line
export const VERSIONS: Case[] = [
  ...(['void', 'accepted', 'paused'] as const).flatMap((verdict) =>
    casesOf(FLOORS[verdict].map((text) => [`sets the floor ${JSON.stringify(text)}`, 'super-admin', [], [floor(text)], verdict])),
  ),
  ...casesOf([
    ['lowers the floor', 'super-admin', [floor('1.10.0')], [floor('1.0.0')], 'accepted'],
    ['sets a high floor without the right', 'member', [], [tooHigh], 'void'],
    ['sets a high floor without the right', 'admin', [], [tooHigh], 'void'],
    ['sets a high floor under deny', 'super-admin', [fieldPolicy(FIELDS.minVersion, 'deny')], [tooHigh], 'void'],
    ['sets a high floor and an overlong name', 'super-admin', [], [tooHigh, field(FIELDS.name, textOf(101, 'a'))], 'void'],
    ['sets a high floor, and adds without the right', 'member', [fieldPolicy(FIELDS.minVersion, 'allow')], [tooHigh, add('guest')], 'void'],
    ['sets a high floor under allow', 'member', [fieldPolicy(FIELDS.minVersion, 'allow')], [tooHigh], 'paused'],
    ['sets a high floor with no entry', 'admin', [fieldPolicy(FIELDS.minVersion, undefined)], [tooHigh], 'paused'],
    ['sets a high floor and adds', 'super-admin', [], [tooHigh, add('guest')], 'paused'],
  ]),
  ...foundedWith(FIELDS.minVersion, '1.2', [
    ['changes its key under a malformed floor', 'member', [], [], 'void'],
    ['mends a malformed floor', 'super-admin', [], [floor('1.2.0')], 'accepted'],
  ]),
]
