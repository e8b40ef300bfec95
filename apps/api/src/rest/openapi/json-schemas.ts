import {
  type GraphQLArgument,
  type GraphQLInputObjectType,
  type GraphQLNamedType,
  type GraphQLType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isRequiredArgument,
} from 'graphql'
import type { Parameter } from '../field-route.ts'
import type { Representation } from '../representation.ts'

export type JsonSchema = Record<string, unknown>

const SCALARS: Record<string, JsonSchema> = {
  Boolean: { type: 'boolean' },
  Int: { type: 'integer' },
  Float: { type: 'number' },
  ID: { type: 'string' },
  String: { type: 'string' },
  DateTime: { type: 'string', format: 'date-time' },
}

type Input = Pick<Parameter, 'name' | 'definition'>

/** Turns GraphQL's types into JSON Schema, and gathers the named ones. */
export class JsonSchemas {
  readonly named: Record<string, JsonSchema> = {}

  ofOutput(type: GraphQLType, representation: Representation | undefined): JsonSchema {
    return this.#wrapped(type, (named) => (representation ? this.#ofObject(representation) : this.#ofLeaf(named)))
  }

  ofInput({ type, description, defaultValue }: Input['definition'], nullable = true): JsonSchema {
    const inner = (named: GraphQLNamedType): JsonSchema =>
      isInputObjectType(named) ? this.#ofInputObject(named) : this.#ofLeaf(named)
    const schema = nullable ? this.#wrapped(type, inner) : this.#present(type, inner)
    return { ...schema, description: description ?? undefined, default: defaultValue }
  }

  ofInputs(inputs: readonly Input[]): JsonSchema {
    return {
      type: 'object',
      properties: Object.fromEntries(inputs.map(({ name, definition }) => [name, this.ofInput(definition)])),
      required: inputs.filter(isRequired).map(({ name }) => name),
      additionalProperties: false,
    }
  }

  #wrapped(type: GraphQLType, inner: (named: GraphQLNamedType) => JsonSchema): JsonSchema {
    const present = this.#present(type, inner)
    if (isNonNullType(type)) return present
    return present.type ? { ...present, type: [present.type, 'null'] } : { anyOf: [present, { type: 'null' }] }
  }

  #present(type: GraphQLType, inner: (named: GraphQLNamedType) => JsonSchema): JsonSchema {
    const bare = getNullableType(type)
    return isListType(bare) ? { type: 'array', items: this.#wrapped(bare.ofType, inner) } : inner(bare)
  }

  #ofObject({ name, description, fields }: Representation): JsonSchema {
    return this.#reference(name, description, () => ({
      type: 'object',
      properties: Object.fromEntries(
        fields.map(({ field, inner }) => [
          field.name,
          { ...this.ofOutput(field.type, inner), description: field.description ?? undefined },
        ]),
      ),
      required: fields.map(({ field }) => field.name),
    }))
  }

  #ofInputObject(type: GraphQLInputObjectType): JsonSchema {
    const inputs = Object.values(type.getFields()).map((definition) => ({ name: definition.name, definition }))
    return this.#reference(type.name, type.description, () => ({
      ...this.ofInputs(inputs),
      ...(type.isOneOf && { minProperties: 1, maxProperties: 1 }),
    }))
  }

  #ofLeaf(type: GraphQLNamedType): JsonSchema {
    const values = isEnumType(type) ? type.getValues().map(({ name }) => name) : undefined
    return SCALARS[type.name] ?? this.#reference(type.name, type.description, () => ({ type: 'string', enum: values }))
  }

  #reference(name: string, description: string | null | undefined, define: () => JsonSchema): JsonSchema {
    if (!(name in this.named)) {
      // An input type can hold itself.
      this.named[name] = {}
      this.named[name] = { description: description ?? undefined, ...define() }
    }
    return { $ref: `#/components/schemas/${name}` }
  }
}

export function isRequired({ definition }: Input): boolean {
  return isRequiredArgument(definition as GraphQLArgument)
}
