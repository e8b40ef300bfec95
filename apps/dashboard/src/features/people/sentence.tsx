import type { ReactNode } from 'react'
import { shortenIds } from '../../ui/short-ids.ts'
import { nameOf, useIdentify } from './directory.ts'

/** A sentence from the server, with people named as they are on the rest of the page. */
export function Sentence({ text }: { text: string }): ReactNode {
  const identify = useIdentify()
  const short = shortenIds(text, (id) => nameOf(identify(id)))
  return <span title={short === text ? undefined : text}>{short}</span>
}
