import { v7, validate } from 'uuid'

/** Ids sort by creation, so lists page by them. */
export function newId(): string {
  return v7()
}

export function isId(text: string): boolean {
  return validate(text)
}
