/** Bounds text that a member chose: a browser can take minutes to wrap one long enough word. */
export function clip(text: string, length = 2000): string {
  if (text.length <= length) return text
  // The cut must not leave half an emoji.
  return `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…`
}
