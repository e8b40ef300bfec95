import { astFromValue, print } from 'graphql'
import type { FieldRoute, Parameter } from './field-route.ts'

/** A mutation takes the route's parameters as `$input`, and a query takes each under its own name. */
export function documentOf({ isMutation, steps, answer, parameters }: FieldRoute, selection: string): string {
  if (isMutation) return `mutation ($input: ${answer.args[0]?.type}) { ${answer.name}(input: $input) ${selection} }`

  const listed = (items: string[]): string => (items.length > 0 ? `(${items.join(', ')})` : '')
  const fields = steps.reduceRight((inner, { field }) => {
    const own = parameters.filter((parameter) => parameter.field === field)
    return `{ ${field.name}${listed(own.map(({ name, definition }) => `${definition.name}: $${name}`))} ${inner} }`
  }, selection)
  return `query ${listed(parameters.map(declarationOf))} ${fields}`
}

function declarationOf({ name, definition: { type, defaultValue } }: Parameter): string {
  const fallback = defaultValue === undefined ? null : astFromValue(defaultValue, type)
  return `$${name}: ${type}${fallback ? ` = ${print(fallback)}` : ''}`
}
