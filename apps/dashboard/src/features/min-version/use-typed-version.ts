import { useState } from 'react'
import { useDebounced } from '../../ui/use-debounced.ts'
import { useBotVersion } from './use-bot-version.ts'
import { problemWithRaise } from './versions.ts'

export interface TypedVersion {
  typed: string
  type: (text: string) => void
  /** Null while the field is empty, wrong or being typed in. */
  version: string | null
  problem: string | undefined
  /** Empty, or a version that can be set. */
  valid: boolean
  limits: string | undefined
}

/** A version field's state. It complains only once typing has paused. */
export function useTypedVersion(floor: string | null, initial = ''): TypedVersion {
  const botVersion = useBotVersion()
  const [typed, setTyped] = useState(initial)
  const settled = useDebounced(typed) === typed
  const problem = typed === '' ? undefined : problemWithRaise(typed, floor, botVersion ?? typed)
  const version = typed !== '' && settled && !problem ? typed : null
  return {
    typed,
    type: (text) => setTyped(text.trim()),
    version,
    problem: settled ? problem : undefined,
    valid: typed === '' || version !== null,
    limits: botVersion && (floor ? `Now ${floor} · at most ${botVersion}` : `At most ${botVersion}`),
  }
}
