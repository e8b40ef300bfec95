import { FIELDS, type Policy } from '@reeve/engine'
import { EXTENSION, encodeSections, vector } from '@reeve/engine/testing'
import { add, body, casesOf, type Edit, fieldPolicy, policy, type Row } from './edits.fixture.ts'

type Section = 'metadata' | 'membership' | 'permissions'

const nested = (depth: number): Policy => (depth === 0 ? 'admin' : { all: [nested(depth - 1)] })
const replace = (section: Section | 'origin', bytes: number[] | undefined) => body(EXTENSION[section], () => bytes)
// Protobuf merges what is appended into what came before.
const append = (section: Section, bytes: number[]) =>
  body(EXTENSION[section], (draft) => [...encodeSections(draft)[section], ...bytes])
const message = (field: number, ...bytes: number[]) => [(field << 3) | 2, bytes.length, ...bytes]
const text = (field: number, value: string) => message(field, ...Buffer.from(value))
const option = (number: number) => [0x08, number]

const INVALID_POLICIES: Record<string, Edit> = {
  'an empty all for adding': policy('addMember', { all: [] }),
  'an empty any for removing': policy('removeMember', { any: [] }),
  'an empty all for a field': fieldPolicy(FIELDS.name, { all: [] }),
  'an empty any for appointing': policy('addAdmin', { any: [] }),
  'an empty list beside a passing option': policy('addMember', { any: ['allow', { all: [] }] }),
  'option 0 for appointing': policy('addAdmin', 'allow'),
  'option 0 for dismissing, nested': policy('removeAdmin', { any: ['admin', 'allow'] }),
  'option 0 for changing policies': policy('updatePermissions', 'allow'),
  'option 5 for adding': append('permissions', message(1, ...message(1, ...option(5)))),
  'option 4 for appointing': append('permissions', message(1, ...message(4, ...option(4)))),
  'a field entry with no policy': append('permissions', message(1, ...message(3, ...text(1, 'topic')))),
  'only the policy for adding': replace('permissions', message(1, ...message(1, ...option(1)))),
  'a policy nested 50 deep': policy('addMember', nested(50)),
  'a policy for a field nested 49 deep': fieldPolicy('topic', nested(49)),
}

const retyped = (wireType: number, [key = 0, ...rest]: number[]) => [(key & ~7) | wireType, ...rest]
const attributeAs = (wireType: number) =>
  append('metadata', retyped(wireType, message(1, ...text(1, 'topic'), ...text(2, 'x'))))
const fieldPolicyAsVarint = append(
  'permissions',
  message(1, ...retyped(0, message(3, ...text(1, 'topic'), ...message(2, ...option(1))))),
)
const memberAsVarint = body(EXTENSION.membership, (draft) => {
  const { membership } = encodeSections(draft)
  return [...membership, ...retyped(0, [...membership])]
})
const originPlus = (bytes: number[]) =>
  body(EXTENSION.origin, (draft) => vector(Uint8Array.of(...encodeSections(draft).origin, ...bytes)))

const inboxList = (list: number, pick: 'admins' | 'superAdmins'): Edit => {
  return (draft, people) => append('metadata', message(list, ...text(1, [...draft[pick]].join())))(draft, people)
}
const pairWithGuest = (other: 'member' | 'stranger'): Edit => {
  return (draft, people) => {
    const { origin } = encodeSections({ ...draft, dmPair: [people[other].inboxId, people.guest.inboxId] })
    return body(EXTENSION.origin, () => vector(origin))(draft, people)
  }
}

// biome-ignore format: a row to a line
export const ENCODINGS = casesOf([
  ...Object.entries(INVALID_POLICIES).map(([title, edit]): Row => [`writes ${title}`, 'super-admin', [], [edit], 'void']),
  ['writes a policy nested 49 deep', 'super-admin', [], [policy('addMember', nested(49))], 'accepted'],
  ["writes a field's policy nested 48 deep", 'super-admin', [], [fieldPolicy('topic', nested(48))], 'accepted'],
  ['writes an empty all, then an option in its place', 'super-admin', [], [append('permissions', message(1, ...message(1, ...message(2), ...option(1))))], 'accepted'],

  ...(['metadata', 'membership', 'permissions'] as const).flatMap((section): Row[] => [
    [`drops the ${section}`, 'super-admin', [], [replace(section, undefined)], 'void'],
    [`empties the ${section}`, 'super-admin', [], [replace(section, [])], 'void'],
    [`cuts a field of the ${section} short`, 'super-admin', [], [append(section, [0x0a, 9, 1])], 'void'],
    [`appends unknown fields to the ${section}`, 'member', [], [append(section, [0x78, 1, 0x7b, 0x7c])], 'accepted'],
  ]),
  ['gives the admin list the wrong wire type', 'super-admin', [], [append('metadata', [0x10, 0])], 'void'],
  ['gives the failed devices the wrong wire type', 'super-admin', [], [append('membership', [0x10, 0])], 'void'],
  ['gives the policy set the wrong wire type', 'super-admin', [], [append('permissions', [0x08, 0])], 'void'],
  // The entry of a map is read as one under any wire type that exists, and 6 does not.
  ...[0, 1, 3, 4, 5, 6].map((wireType): Row => [`writes an attribute as wire type ${wireType}`, 'admin', [], [attributeAs(wireType)], wireType < 6 ? 'accepted' : 'void']),
  ['writes an attribute as wire type 0', 'member', [], [attributeAs(0)], 'void'],
  ['repeats the members, the first as wire type 0', 'member', [], [memberAsVarint], 'accepted'],
  ['writes the policy of a field as wire type 0', 'super-admin', [], [fieldPolicyAsVarint], 'accepted'],
  ['writes a member with no id', 'super-admin', [], [append('membership', message(1))], 'void'],
  ['writes an attribute that is not UTF-8', 'super-admin', [], [append('metadata', message(1, ...message(1, 0xff)))], 'void'],
  ['writes the name twice, the second time changed', 'member', [], [append('metadata', message(1, ...text(1, FIELDS.name), ...text(2, 'New')))], 'void'],
  ['lists an admin twice', 'member', [], [inboxList(2, 'admins')], 'accepted'],
  ['lists a super admin twice', 'member', [], [inboxList(3, 'superAdmins')], 'accepted'],
  ['appoints an admin whose id is not hex', 'super-admin', [], [append('metadata', message(2, ...text(1, 'nobody')))], 'accepted'],
  ['adds a member whose id is not hex', 'super-admin', [], [append('membership', message(1, ...text(1, 'nobody'), 0x10, 1))], 'void'],
  ['adds an extension that is not required', 'super-admin', [], [body(0xff77, () => [1])], 'void'],
  ['writes a malformed origin', 'super-admin', [], [replace('origin', [9])], 'void'],
  ['drops the origin', 'member', [], [replace('origin', undefined)], 'accepted'],
  ['commits after the origin was dropped', 'member', [replace('origin', undefined)], [], 'void'],
  ['commits under an origin with an unknown field', 'member', [originPlus([0x78, 1])], [], 'accepted'],
  ['commits under an origin with a one-shot message', 'member', [originPlus(message(5, ...message(1, 0x10, 1)))], [], 'accepted'],
  ['commits under an origin whose one-shot message is a number', 'member', [originPlus([0x28, 1])], [], 'void'],
  ['commits under an origin whose one-shot message is malformed', 'member', [originPlus(message(5, ...message(1, 0x08, 1)))], [], 'void'],

  // The exception for DMs looks at the pair alone, whatever kind of conversation names it.
  ['names a pair and adds its other half', 'member', [], [pairWithGuest('member'), add('guest')], 'void'],
  ['adds the other half of its pair', 'member', [pairWithGuest('member')], [add('guest')], 'accepted'],
  ['adds half of a pair that it is not in', 'member', [pairWithGuest('stranger')], [add('guest')], 'accepted'],
  ['adds someone outside its pair', 'member', [pairWithGuest('member')], [add('stranger')], 'void'],
  ['adds both halves of a pair', 'member', [pairWithGuest('stranger')], [add('guest'), add('stranger')], 'void'],
])
