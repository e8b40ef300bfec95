/** Members name groups, and the name goes into what the bot says, so it is kept to one short line. */
export function quotedName({ name }: { name: string }): string {
  return `“${name.replaceAll(/[\s\p{Cc}]+/gu, ' ').trim() || 'Unnamed group'}”`
}
