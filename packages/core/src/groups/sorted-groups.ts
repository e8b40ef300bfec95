import type { Core } from '../core.ts'
import type { Prisma } from '../gen/prisma/client.ts'

export const GROUP_SORTS = ['CREATED', 'NAME', 'MEMBERS'] as const

export interface GroupOrder {
  sort?: (typeof GROUP_SORTS)[number] | null | undefined
  descending?: boolean | null | undefined
}

/** A group's id, and then what it is sorted by. */
export const SORT_KEY = /^[0-9a-f-]{36}/
const ID_LENGTH = 36

// "Room 9" comes before "Room 10".
const VALUES = new Intl.Collator('en', { numeric: true })

/** The keys of the next groups. No index orders by a count, so this sorts a few bytes of each group in memory. */
export async function nextGroupKeys(
  { db }: Core,
  where: Prisma.GroupWhereInput,
  { sort, descending }: GroupOrder,
  { after, take }: { after: string | undefined; take: number },
): Promise<Map<string, string>> {
  const rows = await db.group.findMany({ where, select: { id: true, name: true } })
  const sizes =
    sort === 'MEMBERS' ? await db.member.groupBy({ by: 'groupId', where: { group: where }, _count: true }) : []
  const sizeOf = new Map(sizes.map(({ groupId, _count }) => [groupId, _count]))
  // A member's app can give a group a name that is too long for a cursor.
  const keys = rows.map(
    ({ id, name }) => id + (sort === 'NAME' ? name.slice(0, 100).toWellFormed() : (sizeOf.get(id) ?? '')),
  )

  const direction = descending ? -1 : 1
  const compare = (a: string, b: string): number =>
    direction * (VALUES.compare(a.slice(ID_LENGTH), b.slice(ID_LENGTH)) || Number(a > b) - Number(a < b))
  const next = keys.filter((key) => after === undefined || compare(key, after) > 0).sort(compare)
  return new Map(next.slice(0, take).map((key) => [key.slice(0, ID_LENGTH), key]))
}
