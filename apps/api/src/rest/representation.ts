import { type GraphQLObjectType, type GraphQLOutputType, getNamedType, isObjectType, isRequiredArgument } from 'graphql'
import type { Field, FieldRoute } from './field-route.ts'

/** What REST shows of a type. */
export interface Representation {
  /** Its name in OpenAPI. */
  name: string
  description: string | null | undefined
  fields: { field: Field; inner: Representation | undefined }[]
}

export type Represent = (type: GraphQLOutputType) => Representation | undefined

/** All that a resource says of another. */
const REFERENCE_FIELDS = ['id', 'name', 'status', 'inboxId', 'conversationId']

/**
 * A resource shows every field but those that have a route of their own, which are the long, the costly and the
 * guarded ones. Another resource within it is only named.
 */
export function representations(routes: readonly FieldRoute[]): Represent {
  const routed = new Set(routes.map(({ answer }) => answer))
  const isShown = (field: Field): boolean => !routed.has(field) && !field.args.some(isRequiredArgument)

  function whole(type: GraphQLObjectType): Representation {
    const fields = Object.values(type.getFields()).filter(isShown)
    return {
      name: type.name,
      description: type.description,
      fields: fields.map((field) => {
        const inner = getNamedType(field.type)
        if (!isObjectType(inner)) return { field, inner: undefined }
        return { field, inner: 'id' in inner.getFields() && !isConnection(type) ? reference(inner) : whole(inner) }
      }),
    }
  }

  return (type) => {
    const named = getNamedType(type)
    return isObjectType(named) ? whole(named) : undefined
  }
}

export function selectionOf(representation: Representation | undefined): string {
  if (!representation) return ''
  return `{ ${representation.fields.map(({ field, inner }) => `${field.name} ${selectionOf(inner)}`).join(' ')} }`
}

export function isConnection(type: { name: string }): boolean {
  return type.name.endsWith('Connection')
}

function reference(type: GraphQLObjectType): Representation {
  const fields = Object.values(type.getFields()).filter(({ name }) => REFERENCE_FIELDS.includes(name))
  return {
    name: `${type.name}Reference`,
    description: undefined,
    fields: fields.map((field) => ({ field, inner: undefined })),
  }
}
