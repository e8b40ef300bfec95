import type { ReactNode } from 'react'
import { shortenIds, shortId } from '../../ui/short-ids.ts'
import { clip } from '../messages/clip.ts'
import { nameOf, useIdentify } from './directory.ts'

/** A sentence from the server, with people named as they are on the rest of the page. */
export function Sentence({ text }: { text: string }): ReactNode {
  const identify = useIdentify()
  const short = shortenIds(clip(text), (id) => {
    const name = nameOf(identify(id))
    // Where a sentence gives both a bot's name and its id, it means the id.
    return text.includes(name) ? shortId(id) : name
  })
  return <span title={short === text ? undefined : clip(text)}>{short}</span>
}
