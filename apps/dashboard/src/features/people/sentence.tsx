import type { ReactNode } from 'react'
import { clip } from '../../ui/clip.ts'
import { idsIn, shortenIds, shortId } from '../../ui/short-ids.ts'
import { findIdentity } from './identity.ts'
import { useProfiles } from './use-profile.ts'

/** A sentence from the server, with people named as they are on the rest of the page. */
export function Sentence({ text }: { text: string }): ReactNode {
  const whole = clip(text)
  // Messages and devices have 64 hex digits too, so only those whom the community knows get a name.
  const people = useProfiles(idsIn(whole)).filter(({ known }) => known)
  const short = shortenIds(whole, (id) => {
    const person = findIdentity(people, id)
    // Where a sentence gives both a bot's name and its id, it means the id.
    return !person || (person.isBot && text.includes(person.name)) ? shortId(id) : person.name
  })
  return <span title={short === text ? undefined : whole}>{short}</span>
}
