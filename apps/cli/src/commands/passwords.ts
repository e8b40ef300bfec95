import { randomBytes } from 'node:crypto'
import { text } from 'node:stream/consumers'
import type { Invocation, Option } from './define.ts'

/** No option takes the password itself, since other users of a machine can read a command's words. */
export const PASSWORD_OPTION: Record<string, Option> = {
  'password-stdin': { description: 'Read the password from standard input. Otherwise one is made, and shown once' },
}

export async function choosePassword({
  options,
}: Invocation): Promise<{ password: string; shown: string | undefined }> {
  if (options['password-stdin'])
    return { password: (await text(process.stdin)).replace(/\r?\n$/, ''), shown: undefined }
  const password = randomBytes(18).toString('base64url')
  return { password, shown: password }
}

export function withPassword(sentence: string, shown: string | undefined): string {
  return shown ? `${sentence} The password is shown only this once:\n${shown}` : sentence
}
