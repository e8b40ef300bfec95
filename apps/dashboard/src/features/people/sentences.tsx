import type { ReactNode } from 'react'
import { Sentence } from './sentence.tsx'

export function Sentences({ texts }: { texts: readonly string[] }): ReactNode {
  return (
    <ul className="list-disc pl-4 marker:text-soft empty:hidden">
      {texts.map((text) => (
        <li key={text}>
          <Sentence text={text} />
        </li>
      ))}
    </ul>
  )
}
