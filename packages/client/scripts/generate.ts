// Writes src/gen: the schema as types, and the little of it that is needed to write a document.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import {
  buildSchema,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLNamedType,
  type GraphQLType,
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isObjectType,
  isScalarType,
} from 'graphql'

const PACKAGE = join(import.meta.dirname, '..')
const SCALARS: Record<string, string> = { Boolean: 'boolean', Int: 'number', Float: 'number' }
const SHAPES_TYPE = 'Record<string, Record<string, [type: string, args: Record<string, string>]>>'

function typeOf(type: GraphQLType): string {
  const bare = getNullableType(type)
  const present = isListType(bare)
    ? `ReadonlyArray<${typeOf(bare.ofType)}>`
    : isScalarType(bare)
      ? (SCALARS[bare.name] ?? 'string')
      : bare.name
  return isNonNullType(type) ? present : `${present} | null`
}

function comment({ description }: { description?: string | null }): string {
  return description ? `/** ${description.replaceAll('*/', '*\\/')} */\n` : ''
}

function inputsOf(inputs: readonly (GraphQLArgument | GraphQLInputField)[]): string {
  const lines = inputs.map((input) => {
    const optional = !isNonNullType(input.type) || input.defaultValue !== undefined
    return `${comment(input)}${input.name}${optional ? '?' : ''}: ${typeOf(input.type)}`
  })
  return `{\n${lines.join('\n')}\n}`
}

function declarationOf(type: GraphQLNamedType): string {
  if (isEnumType(type)) {
    const values = type.getValues().map(({ name }) => `'${name}'`)
    return `type ${type.name} = ${values.join(' | ')}`
  }
  if (isInputObjectType(type)) return `interface ${type.name} ${inputsOf(Object.values(type.getFields()))}`
  if (!isObjectType(type)) throw new Error(`The client cannot yet select from ${type.name}, which is abstract.`)
  const fields = Object.values(type.getFields()).map((field) => {
    const args = field.args.length > 0 ? inputsOf(field.args) : 'Record<never, never>'
    return `${comment(field)}${field.name}: { value: ${typeOf(field.type)}; args: ${args} }`
  })
  return `interface ${type.name} {\n${fields.join('\n')}\n}`
}

const schema = buildSchema(readFileSync(join(PACKAGE, 'schema.graphql'), 'utf8'))
const types = Object.values(schema.getTypeMap()).filter((type) => !type.name.startsWith('__') && !isScalarType(type))

const shapes = types.filter(isObjectType).map((type) => {
  const fields = Object.values(type.getFields())
    .filter((field) => field.args.length > 0 || isObjectType(getNamedType(field.type)))
    .map(({ name, type, args }) => [
      name,
      [getNamedType(type).name, Object.fromEntries(args.map((arg) => [arg.name, String(arg.type)]))],
    ])
  return [type.name, Object.fromEntries(fields)]
})

const write = (name: string, text: string): void => writeFileSync(join(PACKAGE, 'src', 'gen', name), `${text}\n`)
mkdirSync(join(PACKAGE, 'src', 'gen'), { recursive: true })
write('schema.ts', types.map((type) => `${comment(type)}export ${declarationOf(type)}`).join('\n\n'))
write('shapes.ts', `export const SHAPES: ${SHAPES_TYPE} = ${JSON.stringify(Object.fromEntries(shapes))}`)
