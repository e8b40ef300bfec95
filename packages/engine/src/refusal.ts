export type RefusalCode =
  | 'BAD_INPUT'
  | 'POLICY_DENIED'
  | 'LAST_SUPER_ADMIN'
  | 'LIMIT_EXCEEDED'
  | 'VERSION_ABOVE_BOT'
  | 'NOT_REGISTERED'
  | 'NO_USABLE_DEVICE'
  | 'INVALID_COMMIT'
  | 'INVALID_WELCOME'
  | 'INVALID_IDENTITY'
  | 'INVALID_KEY_PACKAGE'

export interface Refusal {
  code: RefusalCode
  /** A sentence for a community manager. */
  message: string
}

export function refuse(code: RefusalCode, message: string): Refusal {
  return { code, message }
}

const QUOTED_CHARACTERS = 80

/** Makes text that a stranger chose fit to appear in a refusal: short, and without control characters. */
export function quote(text: string): string {
  return JSON.stringify(text.length > QUOTED_CHARACTERS ? `${text.slice(0, QUOTED_CHARACTERS)}…` : text)
}
