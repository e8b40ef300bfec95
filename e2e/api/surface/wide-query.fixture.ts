import { type GraphQLObjectType, getNamedType, isObjectType, isRequiredArgument } from 'graphql'
import { schema } from '../../../apps/api/src/graphql/schema.ts'
import type { Field } from '../../../apps/api/src/rest/field-route.ts'
import { isConnection } from '../../../apps/api/src/rest/representation.ts'

/** Previews and exports, which docs/api.md says are worked out one by one. */
const ONE_BY_ONE = /Csv$|^(export|undoing)$/

const fieldsOf = (type: GraphQLObjectType) =>
  Object.values(type.getFields()).filter(({ name, args }) => !args.some(isRequiredArgument) && !ONE_BY_ONE.test(name))

function selectionOf({ name, type }: Field): string {
  const named = getNamedType(type)
  if (isConnection(named)) return `${name} { totalCount nodes { __typename } }`
  return isObjectType(named) ? `${name} { __typename }` : name
}

/** For each of a community's lists, a query for all that its rows have, with every list within them. */
export function wideQueries(): [list: string, query: string][] {
  return fieldsOf(schema.getType('Community') as GraphQLObjectType).flatMap(({ name, type }) => {
    const page = getNamedType(type) as GraphQLObjectType
    if (!isConnection(page)) return []
    const row = fieldsOf(getNamedType(page.getFields().nodes.type) as GraphQLObjectType).map(selectionOf)
    return [[name, `query ($id: ID!) { community(id: $id) { ${name}(first: 250) { nodes { ${row.join(' ')} } } } }`]]
  })
}
