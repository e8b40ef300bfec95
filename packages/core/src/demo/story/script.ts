import { MINUTE_MS } from '../../durations.ts'
import { EVENTS } from './events.ts'
import { SETTING } from './setting.ts'
import { chat, LATER_TALK } from './small-talk.ts'
import type { Scene } from './stage.ts'

/** The demo is ready after this many scenes. */
export const OPENING_SCENES = SETTING.length + EVENTS.length

/** All that the simulated members ever send unasked. */
export const SCRIPT: Scene[] = [...SETTING, ...EVENTS, ...LATER_TALK.map((line) => chat([line]))]

export function dueAtOf(scene: number): Date | null {
  if (scene >= SCRIPT.length) return null
  return new Date(Date.now() + (scene < OPENING_SCENES ? 0 : 2 * MINUTE_MS))
}
