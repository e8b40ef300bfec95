import { SHAPES } from './gen/shapes.ts'

interface Field {
  value: unknown
  args: object
}

type Item<Value> = Value extends ReadonlyArray<infer Each> ? Item<Each> : NonNullable<Value>
type Args<Given> = Record<never, never> extends Given ? { $?: Given } : { $: Given }

type FieldSelection<Wanted extends Field> =
  Item<Wanted['value']> extends object
    ? Selection<Item<Wanted['value']>> & Args<Wanted['args']>
    : Record<never, never> extends Wanted['args']
      ? true | { $: Wanted['args'] }
      : { $: Wanted['args'] }

/** Which fields to read: `true` for a plain one, and an object for one with fields of its own. `$` holds arguments. */
export type Selection<Type> = { [Name in keyof Type]?: Type[Name] extends Field ? FieldSelection<Type[Name]> : never }

/** What reading a selection of this value gives. */
export type Selected<Value, Chosen> =
  Value extends ReadonlyArray<infer Each>
    ? Selected<Each, Chosen>[]
    : Value extends object
      ? {
          [Name in keyof Chosen & keyof Value]: Value[Name] extends Field
            ? Selected<Value[Name]['value'], Chosen[Name]>
            : never
        }
      : Value

/** The compiler lets a generic argument have more keys than its bound, so a misspelt field would pass without this. */
export type Exactly<Chosen, Allowed> = {
  [Name in keyof Chosen]: Name extends keyof Allowed
    ? Chosen[Name] extends object
      ? Name extends '$'
        ? NonNullable<Allowed[Name]>
        : Exactly<Chosen[Name], Extract<Allowed[Name], object>>
      : Chosen[Name]
    : never
}

/** Arguments travel as variables, so no value is ever written into the document. */
export function documentOf(kind: 'query' | 'mutation', selection: object): { text: string; variables: object } {
  const declared: string[] = []
  const variables: Record<string, unknown> = {}

  function fieldsOf(type: string, chosen: object): string {
    const fields = Object.entries(chosen).flatMap(([name, inner]) => {
      if (!inner) return []
      const { $: given = {}, ...nested } = inner === true ? {} : inner
      const [innerType = '', argTypes = {}] = SHAPES[type]?.[name] ?? []
      const args = Object.entries(given).flatMap(([arg, value]) => {
        if (value === undefined) return []
        if (!argTypes[arg]) throw new TypeError(`${type}.${name} has no argument "${arg}".`)
        const variable = `${arg}${declared.length}`
        declared.push(`$${variable}: ${argTypes[arg]}`)
        variables[variable] = value
        return [`${arg}: $${variable}`]
      })
      return [`${name}${listed(args)}${fieldsOf(innerType, nested)}`]
    })
    return fields.length > 0 ? ` { ${fields.join(' ')} }` : ''
  }

  const fields = fieldsOf(kind === 'query' ? 'Query' : 'Mutation', selection)
  return { text: `${kind}${listed(declared)}${fields}`, variables }
}

function listed(items: string[]): string {
  return items.length > 0 ? `(${items.join(', ')})` : ''
}
