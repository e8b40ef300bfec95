import SchemaBuilder, { type ObjectRef } from '@pothos/core'
import type { Page } from '@reeve/core'
import { z } from 'zod'
import type { Context } from './context.ts'

export { batched } from './context.ts'
export type { Context }

interface Types {
  Context: Context
  DefaultFieldNullability: false
  DefaultInputFieldRequiredness: true
  Scalars: {
    ID: { Input: string; Output: string }
    DateTime: { Input: Date; Output: Date }
    MemberRef: { Input: string; Output: string }
  }
}

type SchemaTypes = PothosSchemaTypes.ExtendDefaultTypes<Types>
export type Ref<Shape> = ObjectRef<SchemaTypes, Shape>
export type InputFields = PothosSchemaTypes.InputFieldBuilder<SchemaTypes, 'InputObject'>

export const builder = new SchemaBuilder<Types>({ defaultFieldNullability: false, defaultInputFieldRequiredness: true })

builder.queryType({ description: 'What belongs to a community that you are not part of reads as null.' })
builder.mutationType({ description: 'One that changes something on the network returns an Operation at once.' })
builder.subscriptionType({
  description:
    'Over a WebSocket to /graphql, with graphql-transport-ws. Each event is the thing as it is by then, so changes ' +
    'in quick succession may arrive as one. A subscription ends when your access does.',
})

builder.scalarType('DateTime', {
  description: 'A moment in ISO 8601 form, with its zone.',
  serialize: (date) => date.toISOString(),
  parseValue(value) {
    const parsed = z.iso.datetime({ offset: true }).safeParse(value)
    if (!parsed.success) throw new TypeError('A time needs a date, a time and a zone, such as 2027-01-31T09:00:00Z.')
    return new Date(parsed.data)
  },
})

builder.scalarType('MemberRef', {
  description: 'An XMTP inbox id or a wallet address, in any letter case.',
  serialize: (member) => member,
  parseValue(value) {
    if (typeof value !== 'string') throw new TypeError('A member is named by a string.')
    return value
  },
})

const PageInfo = builder.objectRef<Page<unknown>['pageInfo']>('PageInfo').implement({
  description: 'For the next page, pass `endCursor` as `after`.',
  fields: (t) => ({
    hasNextPage: t.exposeBoolean('hasNextPage'),
    endCursor: t.exposeString('endCursor', { nullable: true }),
  }),
})

export function connectionOf<Node>(node: Ref<Node>): Ref<Page<Node>> {
  return builder.objectRef<Page<Node>>(`${node.name}Connection`).implement({
    description: 'One page of a list.',
    fields: (t) => ({
      nodes: t.field({ type: [node], resolve: (page) => page.nodes }),
      pageInfo: t.field({ type: PageInfo, resolve: (page) => page.pageInfo }),
      totalCount: t.int({ description: 'Over all pages.', resolve: (page) => page.totalCount() }),
    }),
  })
}

export const pageArgs = builder.args((t) => ({
  first: t.int({ required: false, defaultValue: 50, description: 'At most 250.' }),
  after: t.string({ required: false, description: "The previous page's `endCursor`." }),
}))
